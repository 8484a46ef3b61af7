<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tricolor</groupId>
    <artifactId>tricolor-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tricolor-cli</artifactId>
  <description>The tricolor command</description>

  <dependencies>
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-stress</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-bench</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
