<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beamweight</groupId>
    <artifactId>beamweight-parent</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>beamweight-hdf5-io</artifactId>
  <name>Beamweight openPMD formats</name>

  <dependencies>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-api</artifactId>
    </dependency>
    <!-- Provided: bnd copies what is used of these into the bundle. -->
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-openpmd</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-codecs</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-adios2</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.beamweight</groupId>
      <artifactId>beamweight-format-kit</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>0.13.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.18</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A size that is believed without a check then fails the tests. -->
          <argLine>${test.jvm} -Xmx128m</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
