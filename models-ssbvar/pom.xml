<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.nilometer</groupId>
    <artifactId>nilometer-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nilometer-models-ssbvar</artifactId>
  <description>Spatially structured vector autoregressions.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.nilometer</groupId>
      <artifactId>nilometer-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nilometer</groupId>
      <artifactId>nilometer-regression</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
  </dependencies>
</project>
