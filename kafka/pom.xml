<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.srtl1</groupId>
    <artifactId>srtl1-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>srtl1-kafka</artifactId>
  <description>Kafka clients and topics, recording and replay.</description>

  <dependencies>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-detector</artifactId>
    </dependency>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-broker</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-formats</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
