<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tricolor</groupId>
    <artifactId>tricolor-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tricolor-collectors</artifactId>
  <description>The collectors and the built-in barriers</description>

  <dependencies>
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-framework</artifactId>
    </dependency>
  </dependencies>
</project>
