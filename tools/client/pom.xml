<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.prepago</groupId>
    <artifactId>prepago-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>prepago-client</artifactId>
  <description>A client of the vending server's HTTP API, and a point-of-sale terminal.</description>

  <dependencies>
    <dependency>
      <groupId>org.prepago</groupId>
      <artifactId>prepago-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.prepago</groupId>
      <artifactId>prepago-meter-sim</artifactId>
    </dependency>
  </dependencies>
</project>
