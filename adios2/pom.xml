<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beamweight</groupId>
    <artifactId>beamweight-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>beamweight-adios2</artifactId>
  <name>Beamweight ADIOS2 store</name>

  <dependencies>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-openpmd</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-codecs</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A size that is believed without a check then fails the tests. -->
          <argLine>${test.jvm} -Xmx48m</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
