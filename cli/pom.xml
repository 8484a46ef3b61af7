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

  <properties>
    <tricolor.jar>${project.build.directory}/tricolor.jar</tricolor.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-stress</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-bridges</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tricolor</groupId>
      <artifactId>tricolor-bench</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
      <exclusions>
        <!-- The bar is given its width, so it never opens the terminal. -->
        <exclusion>
          <groupId>org.jline</groupId>
          <artifactId>jline-native</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit5</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${tricolor.jar}</outputFile>
              <transformers combine.children="append">
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.tricolor.cli.internal.Tricolor</mainClass>
                  <manifestEntries>
                    <Add-Exports>java.base/jdk.internal.misc</Add-Exports>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
