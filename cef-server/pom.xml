<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.cef</groupId>
    <artifactId>cef</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cef-server</artifactId>
  <description>The command line and the server's process.</description>

  <properties>
    <!-- Where cef-server.jar and lib/ go, in quick builds too. -->
    <cef.dist>${project.basedir}/target</cef.dist>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-domain</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-adapters-file</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-adapters-grpc</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <!-- At run time only: the bundled plugins get in through ServiceLoader, like any other. -->
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-plugins-maritime</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-plugins-fraud</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.cef</groupId>
      <artifactId>cef-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit5</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>cef-server</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${cef.dist}</outputDirectory>
          <!-- The jar that is there may be newer than the classes, yet come from the other kind of build. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifest>
              <mainClass>dev.cef.server.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>empty-lib</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>clean</goal>
            </goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${cef.dist}/lib</directory>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>fill-lib</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${cef.dist}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
