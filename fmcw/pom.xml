<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.srtl1</groupId>
    <artifactId>srtl1-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>srtl1-fmcw</artifactId>
  <description>The front end of an FMCW radar: raw frames in, range-Doppler cells out.</description>

  <dependencies>
    <dependency>
      <groupId>io.srtl1</groupId>
      <artifactId>srtl1-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
