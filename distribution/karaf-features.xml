<?xml version="1.0" encoding="UTF-8"?>
<features name="beamweight" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="beamweight" version="1.2.0" description="Reweights macro-particle beams">
    <!-- Declarative Services, unless the container has it: Karaf minimal does not. -->
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.scr/2.2.18</bundle>

    <bundle>mvn:org.beamweight/beamweight-api/1.2.0</bundle>
    <bundle>mvn:org.beamweight/beamweight-bundle/1.2.0</bundle>
    <bundle>mvn:org.beamweight/beamweight-hdf5-io/1.2.0</bundle>
    <bundle>mvn:org.beamweight/beamweight-handoff-io/1.2.0</bundle>
  </feature>
</features>
