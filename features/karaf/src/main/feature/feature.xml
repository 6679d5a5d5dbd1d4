<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="matfield-${project.version}">
  <feature name="matfield" version="${project.version}" description="Random material fields: the services">
    <!-- Each of these is installed only if the host has nothing that serves in its place. -->
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.scr/2.2.12</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-math3/3.6.1</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-rng-client-api/1.7</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-rng-core/1.7</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-rng-sampling/1.7</bundle>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/2.23.0</bundle>
    <bundle>mvn:org.matfield/org.matfield.api/${project.version}</bundle>
    <bundle>mvn:org.matfield/org.matfield.numerics/${project.version}</bundle>
    <bundle>mvn:org.matfield/org.matfield.fields/${project.version}</bundle>
    <bundle>mvn:org.matfield/org.matfield.formats/${project.version}</bundle>
    <bundle>mvn:org.matfield/org.matfield.jobs/${project.version}</bundle>
    <bundle>mvn:org.matfield/org.matfield.study/${project.version}</bundle>
    <bundle>mvn:org.matfield/org.matfield.graphics/${project.version}</bundle>
    <bundle>mvn:org.matfield/org.matfield.report/${project.version}</bundle>
  </feature>

  <feature name="matfield-shell" version="${project.version}" description="The matfield commands for the console">
    <feature version="${project.version}">matfield</feature>
    <feature>shell</feature>
    <bundle>mvn:org.matfield/org.matfield.shell/${project.version}</bundle>
  </feature>

  <feature name="matfield-ui" version="${project.version}" description="The action and dialog for a preprocessor's menu">
    <feature version="${project.version}">matfield</feature>
    <bundle>mvn:org.matfield/org.matfield.swing/${project.version}</bundle>
    <bundle>mvn:org.matfield/org.matfield.ui/${project.version}</bundle>
  </feature>
</features>
