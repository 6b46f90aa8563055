<?xml version="1.0" encoding="UTF-8"?>
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0" localization="OSGI-INF/l10n/org.beamweight.bundle.hook.HookConfiguration">
  <OCD id="org.beamweight.bundle.hook.HookConfiguration" name="Beamweight hook" description="Reweights the beam between two stages when any trigger holds.">
    <AD id="name" type="String" required="false" name="Name" description="The hook's name in reports"/>
    <AD id="after" type="String" cardinality="2147483647" required="false" name="After" description="Trigger: after the stages with these names"/>
    <AD id="every" type="Integer" required="false" name="Every" description="Trigger: after every n stages" min="0" default="0"/>
    <AD id="countAbove" type="String" required="false" name="Count above" description="Trigger: the live count is above this, such as 1M"/>
    <AD id="equivalentBelow" type="Double" required="false" name="Equivalent below" description="Trigger: N_eq/N is below this" min="0" max="1" default="0.0"/>
    <AD id="equalWeights" type="Boolean" required="false" name="Equal weights" description="Trigger: the next stage needs equal weights, and they are not" default="false"/>
    <AD id="count" type="String" required="false" name="Count" description="100000, 1e5, 100k, 2M, 10% or neq" default="100%"/>
    <AD id="weights" type="String" required="false" name="Weights" description="uniform, keep, sqrt, a published name, or an expression" default="uniform"/>
    <AD id="method" type="String" required="false" name="Method" description="balanced or paper" default="balanced"/>
    <AD id="jitter" type="String" required="false" name="Jitter" description="local, paper or none; by default the method's own"/>
    <AD id="phi" type="Double" required="false" name="Phi" description="The paper's jitter parameter" default="0.01"/>
    <AD id="exactMoments" type="Boolean" required="false" name="Exact moments" description="Whether a final correction makes the moments exact" default="true"/>
    <AD id="seed" type="Long" required="false" name="Seed" description="Each firing derives its own seed from this one" default="0"/>
    <AD id="keepLost" type="Boolean" required="false" name="Keep lost" description="Whether lost particles are passed on" default="false"/>
    <AD id="threads" type="Integer" required="false" name="Threads" description="0 for all cores" min="0" default="0"/>
  </OCD>
  <Designate factoryPid="org.beamweight.hook">
    <Object ocdref="org.beamweight.bundle.hook.HookConfiguration"/>
  </Designate>
</metatype:MetaData>
