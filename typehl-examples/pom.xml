<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.typehl</groupId>
    <artifactId>typehl</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>typehl-examples</artifactId>
  <description>The command line, example programs and benchmarks.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.typehl</groupId>
      <artifactId>typehl-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
