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

  <artifactId>org.matfield.swing</artifactId>
  <description>What the dialog and the workbench share: the look, the view of a mesh and background work.</description>

  <dependencies>
    <dependency>
      <groupId>org.matfield</groupId>
      <artifactId>org.matfield.api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.matfield</groupId>
      <artifactId>org.matfield.graphics</artifactId>
    </dependency>
    <dependency>
      <groupId>com.formdev</groupId>
      <artifactId>flatlaf</artifactId>
      <version>3.8</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
