<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>bill-and-token</artifactId>
  <version>1</version>
  <description>Uses Prepago's installed libraries. Run it with: mvn -q compile exec:java</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <exec.mainClass>example.BillAndToken</exec.mainClass>
    <prepago.version>0.1.0</prepago.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.prepago</groupId>
      <artifactId>prepago-pricing</artifactId>
      <version>${prepago.version}</version>
    </dependency>
    <dependency>
      <groupId>org.prepago</groupId>
      <artifactId>prepago-protocol</artifactId>
      <version>${prepago.version}</version>
    </dependency>
    <dependency>
      <groupId>org.prepago</groupId>
      <artifactId>prepago-meter-sim</artifactId>
      <version>${prepago.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
    </plugins>
  </build>
</project>
