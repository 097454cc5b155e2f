<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>vtmc</groupId>
    <artifactId>vtmc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vtmc-cluster</artifactId>
  <description>A Spark job that runs the shards of a sweep on executors, and merges them</description>

  <properties>
    <!-- The job runs in the cluster's JVM. vtmc brings its own. -->
    <maven.compiler.release>17</maven.compiler.release>
    <!-- `release` allows no export, so javac's default stands in for that flag. -->
    <contended.flag>-implicit:class</contended.flag>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- Apache-2.0, which is also Picocli's licence. -->
      <resource>
        <directory>..</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- Spark has no Picocli and is given one jar, so that jar holds it. -->
          <execution>
            <id>picocli</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>picocli</includeArtifactIds>
              <includes>picocli/**</includes>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>vtmc.cluster.Main</mainClass>
            </manifest>
          </archive>
        </configuration>
        <executions>
          <!-- The tests submit the jar, so it is made before them. -->
          <execution>
            <id>default-jar</id>
            <phase>process-classes</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <job.jar>${project.build.directory}/${project.build.finalName}.jar</job.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
