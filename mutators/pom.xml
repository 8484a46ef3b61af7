<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tricolor</groupId>
    <artifactId>tricolor-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tricolor-mutators</artifactId>
  <description>Workloads and their plain-Java twins, trace replay and heap dumps</description>

  <dependencies>
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-suite</artifactId>
    </dependency>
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
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-collectors</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The tests open hundreds of heaps, and C2 would compile the fast paths of each anew. -->
          <argLine>--add-exports java.base/jdk.internal.misc=ALL-UNNAMED -Xmx2g -XX:TieredStopAtLevel=1</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
