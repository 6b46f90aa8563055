<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beamweight</groupId>
    <artifactId>beamweight-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>beamweight-openpmd</artifactId>
  <name>Beamweight openPMD logic</name>

  <dependencies>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-format-kit</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
