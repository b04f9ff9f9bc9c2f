<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.cef</groupId>
    <artifactId>cef</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cef-adapters-http</artifactId>
  <description>HTTP in front of the runtime, the live page, and webhooks.</description>

  <properties>
    <cef.module>dev.cef.adapters.http</cef.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-domain</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.protobuf</groupId>
      <artifactId>protobuf-java</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
  </dependencies>
</project>
