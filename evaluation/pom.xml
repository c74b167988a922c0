<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.srtl1</groupId>
    <artifactId>srtl1-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>srtl1-evaluation</artifactId>
  <description>Monte Carlo studies and their report.</description>

  <dependencies>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-simulator</artifactId>
    </dependency>
  </dependencies>
</project>
