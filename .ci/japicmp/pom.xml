<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.cef</groupId>
  <artifactId>cef-japicmp</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>Compares the offered packages in old.jar and new.jar of the folder ${work}. See .ci/compatible.</description>

  <build>
    <directory>${work}/target</directory>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${work}/old.jar</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${work}/new.jar</path>
            </file>
          </newVersion>
          <oldClassPathDependencies>
            <dependency>
              <systemPath>${work}/old.jar</systemPath>
            </dependency>
          </oldClassPathDependencies>
          <newClassPathDependencies>
            <dependency>
              <systemPath>${work}/new.jar</systemPath>
            </dependency>
          </newClassPathDependencies>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <!-- The jars hold CEF's own classes alone. -->
            <ignoreMissingClassesByRegularExpressions>
              <regex>(com\.google|io\.grpc|org\.apache|org\.jspecify)\..*</regex>
            </ignoreMissingClassesByRegularExpressions>
          </parameter>
        </configuration>
        <executions>
          <execution>
            <id>written</id>
            <goals>
              <goal>cmp</goal>
            </goals>
            <configuration>
              <parameter>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <includes>
                  <include>dev.cef.api</include>
                  <include>dev.cef.spi</include>
                  <include>dev.cef.adapters.grpc.client</include>
                  <include>dev.cef.adapters.flink</include>
                  <include>dev.cef.flink.setup</include>
                </includes>
              </parameter>
            </configuration>
          </execution>
          <!-- A new field adds methods to a generated interface, which is allowed: so only binaries are held to. -->
          <execution>
            <id>generated</id>
            <goals>
              <goal>cmp</goal>
            </goals>
            <configuration>
              <parameter>
                <includes>
                  <include>dev.cef.v1</include>
                </includes>
              </parameter>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
