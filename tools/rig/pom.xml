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

  <artifactId>prepago-rig</artifactId>
  <description>The test rig: it generates the published vectors, and replays them on the libraries or on a device.</description>

  <dependencies>
    <dependency>
      <groupId>org.prepago</groupId>
      <artifactId>prepago-client</artifactId>
    </dependency>
    <dependency>
      <groupId>org.prepago</groupId>
      <artifactId>prepago-meter-sim</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
    </dependency>
    <dependency>
      <groupId>gg.jte</groupId>
      <artifactId>jte-runtime</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>gg.jte</groupId>
        <artifactId>jte-maven-plugin</artifactId>
        <configuration>
          <packageName>org.prepago.tools.rig.report.templates</packageName>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Measures the published suite: docs/architecture/mutation.md. -->
    <profile>
      <id>mutation</id>
      <properties>
        <mutation.firmware>org.prepago.meter.firmware</mutation.firmware>
        <mutation.sts>org.prepago.protocol.sts</mutation.sts>
        <mutation.openpaygo>org.prepago.protocol.openpaygo</mutation.openpaygo>
        <mutation.tokens>${mutation.firmware}.Tokens,${mutation.firmware}.StsTokens,${mutation.firmware}.StsKeys,${mutation.firmware}.OpenPaygoKeys,${mutation.firmware}.TidStore,${mutation.firmware}.Keypad,${mutation.firmware}.Lockout,${mutation.firmware}.Revocations</mutation.tokens>
        <mutation.supply>${mutation.firmware}.Credit,${mutation.firmware}.Metering,${mutation.firmware}.Spending,${mutation.firmware}.Sensors,${mutation.firmware}.Supervisor,${mutation.firmware}.Overload,${mutation.firmware}.Limits,${mutation.firmware}.Draft</mutation.supply>
        <mutation.decoding>${mutation.sts}.StsCodec,${mutation.sts}.TokenNumber,${mutation.sts}.Fields,${mutation.sts}.Amounts,${mutation.sts}.KeyChange,${mutation.sts}.KeyAttributes,${mutation.openpaygo}.OpenPaygoCodec,${mutation.openpaygo}.DeviceCount</mutation.decoding>
        <targetClasses>${mutation.tokens},${mutation.supply},${mutation.decoding}</targetClasses>
      </properties>
      <dependencies>
        <!-- PIT mutates only the modules that are named here. -->
        <dependency>
          <groupId>org.prepago</groupId>
          <artifactId>prepago-protocol</artifactId>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <crossModule>true</crossModule>
              <targetTests>org.prepago.tools.rig.suite.PublishedSuiteIT</targetTests>
              <threads>1</threads>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>
                <arg>-Dprepago.root=${prepago.root}</arg>
                <arg>-XX:TieredStopAtLevel=1</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Xmx512m</arg>
              </jvmArgs>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <executions>
              <execution>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
