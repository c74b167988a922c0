# docker compose -f docker/compose.yaml up --build --scale processor=2
# The dashboard is at http://localhost:8080, Grafana at :3000 and Prometheus at :9090.

x-srtl1: &srtl1
  build:
    context: ..
    dockerfile: docker/Dockerfile
  depends_on: [kafka]
  restart: unless-stopped
  mem_limit: 768m
  stop_grace_period: 30s
  cap_drop: [ALL]

x-kafka-client: &kafka-client
  SRTL1_BOOTSTRAP_SERVER: kafka:9092
  SRTL1_CONNECT_TIMEOUT: "120"

services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # The simulator never stops, so keep only the last minutes.
      KAFKA_LOG_RETENTION_MS: "600000"
      KAFKA_LOG_ROLL_MS: "300000"

  simulator:
    <<: *srtl1
    command: [simulate, --scenario, moving, --sensors, "4", --rate, "400"]
    environment: *kafka-client

  radar:
    <<: *srtl1
    command: [simulate, --scenario, radar]
    environment: *kafka-client

  # It has no name and no published port, so it scales up to the topic's six partitions.
  processor: &streams
    <<: *srtl1
    command: [process, --array, built-in, --array, built-in-radar]
    environment:
      <<: *kafka-client
      SRTL1_HTTP_PORT: "8080"
    healthcheck:
      test:
        - CMD
        - bash
        - -c
        - >-
          exec 3<>/dev/tcp/127.0.0.1/$$SRTL1_HTTP_PORT &&
          printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3 && head -1 <&3 | grep -q ' 200 '
      interval: 10s
      start_period: 60s

  # It scales in the same way, and a sensor's tracks move between its replicas.
  tracker:
    <<: *streams
    command: [track]

  dashboard:
    <<: *srtl1
    command: [dashboard, --array, built-in, --array, built-in-radar]
    environment:
      <<: *kafka-client
      SRTL1_HTTP_PORT: "8080"
    ports: ["127.0.0.1:8080:8080"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes: ["./prometheus.yml:/etc/prometheus/prometheus.yml:ro"]
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    depends_on: [prometheus]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/provisioning/dashboards/srtl1.json
    volumes:
      - ./grafana/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/dashboards:/etc/grafana/provisioning/dashboards:ro
    ports: ["127.0.0.1:3000:3000"]
