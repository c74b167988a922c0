global:
  scrape_interval: 5s

scrape_configs:
  - job_name: srtl1
    # The service's name has an address for each replica, so scaling needs no change here.
    dns_sd_configs:
      - names: [processor]
        type: A
        port: 8080
        refresh_interval: 10s
  - job_name: srtl1-tracker
    dns_sd_configs:
      - names: [tracker]
        type: A
        port: 8080
        refresh_interval: 10s
