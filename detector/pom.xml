<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.srtl1</groupId>
    <artifactId>srtl1-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>srtl1-detector</artifactId>
  <description>From snapshots to events, and from events to tracks: the steps that the stream and the file commands share.</description>

  <dependencies>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-tracking</artifactId>
    </dependency>
  </dependencies>
</project>
