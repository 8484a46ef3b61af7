<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tricolor</groupId>
    <artifactId>tricolor-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tricolor-mutators</artifactId>
  <description>Workloads, trace replay and heap dumps</description>

  <dependencies>
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-framework</artifactId>
    </dependency>
    <dependency>
      <groupId>org.netbeans.modules</groupId>
      <artifactId>org-netbeans-lib-profiler</artifactId>
      <version>RELEASE250</version>
      <!-- The heap reader needs nothing else from the IDE. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
