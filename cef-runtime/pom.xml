<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.cef</groupId>
    <artifactId>cef</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cef-runtime</artifactId>
  <description>Durable deployments, their producers, alerts, limits and rights, behind a port that knows no transport.</description>

  <properties>
    <cef.module>dev.cef.runtime</cef.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-domain</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-application</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-adapters-file</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.ascopes</groupId>
        <artifactId>protobuf-maven-plugin</artifactId>
        <configuration>
          <importPaths>
            <importPath>${project.basedir}/../cef-protocol/src/main/proto</importPath>
          </importPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
