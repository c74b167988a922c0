<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.srtl1</groupId>
    <artifactId>srtl1-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>srtl1-dashboard</artifactId>
  <description>The live page. It reads topics only.</description>

  <dependencies>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>io.javalin</groupId>
      <artifactId>javalin</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
