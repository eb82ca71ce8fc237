<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.nilometer</groupId>
    <artifactId>nilometer-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nilometer-engine</artifactId>
  <description>Plugin discovery, transforms, the filter, learning, forecasts and snapshots.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.nilometer</groupId>
      <artifactId>nilometer-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nilometer</groupId>
      <artifactId>nilometer-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
