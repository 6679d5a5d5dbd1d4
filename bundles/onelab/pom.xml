<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.matfield</groupId>
    <artifactId>matfield-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>org.matfield.onelab</artifactId>
  <description>The ONELAB client that puts fields on Gmsh's current mesh.</description>

  <dependencies>
    <dependency>
      <groupId>org.matfield</groupId>
      <artifactId>org.matfield.api</artifactId>
    </dependency>
  </dependencies>
</project>
