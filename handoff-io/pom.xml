<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beamweight</groupId>
    <artifactId>beamweight-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>beamweight-handoff-io</artifactId>
  <name>Beamweight formats of tracking codes, and tables</name>

  <dependencies>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-api</artifactId>
    </dependency>
    <!-- Provided: bnd copies the kit into the bundle. -->
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-format-kit</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
