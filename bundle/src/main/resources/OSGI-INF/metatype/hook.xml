<?xml version="1.0" encoding="UTF-8"?>
<!-- config/write-options writes this from the options' declarations in the Java API. -->
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="org.beamweight.bundle.hook.HookConfiguration" name="Beamweight hook" description="Reweights the beam between two stages when any trigger holds.">
    <AD id="name" type="String" required="false" name="Name" description="The hook's name in the summary."/>
    <AD id="after" type="String" cardinality="2147483647" required="false" name="After" description="Fires after the stages with these names."/>
    <AD id="every" type="Integer" required="false" name="Every" description="Fires after every n stages, or never if it is 0. The default is 0." min="0" default="0"/>
    <AD id="countAbove" type="String" required="false" name="Count above" description="Fires if the beam has more live particles than this, such as 1M."/>
    <AD id="equivalentBelow" type="Double" required="false" name="Equivalent below" description="Fires if the equivalent count, over the count, is below this. That happens when the weights are very unequal. The default is 0.0." min="0" max="1" default="0.0"/>
    <AD id="equalWeights" type="Boolean" required="false" name="Equal weights" description="Fires if the next stage needs equal weights, and they are not." default="false"/>
    <AD id="count" type="String" required="false" name="Count" description="The new count: 100000, 1e5, 100k, 2M, 10% of the live particles, or neq for the equivalent count. The default is 100%." default="100%"/>
    <AD id="weights" type="String" required="false" name="Weights" description="How the new weights vary: uniform, keep, sqrt, a published name, or an expression in the quantities, such as 1/(1+(r/3)^6). The default is uniform." default="uniform"/>
    <AD id="method" type="String" required="false" name="Method" description="balanced gives the exact count and moments. paper is Pichoff and Marini's method as published. The default is balanced." default="balanced"/>
    <AD id="jitter" type="String" required="false" name="Jitter" description="How the copies of one particle are moved apart: local, paper or none. The default is local, or paper with that method."/>
    <AD id="phi" type="Double" required="false" name="Phi" description="The size of the paper's jitter. The default is 0.01." default="0.01"/>
    <AD id="exactMoments" type="Boolean" required="false" name="Exact moments" description="The final correction makes the moments exact. Without it and without jitter, every new row is a row of the source." default="true"/>
    <AD id="smooth" type="String" required="false" name="Smooth" description="Removes the source's sampling noise along the bunch, below a length or a time: 10um, 30fs or auto."/>
    <AD id="noise" type="String" required="false" name="Noise" description="What is left in that noise's place: quiet, or the shot noise of the real particles. Either of these two options alone implies auto or quiet."/>
    <AD id="seed" type="Long" required="false" name="Seed" description="One seed gives one result, on any number of threads or machines. The default is 0." default="0"/>
    <AD id="keepLost" type="Boolean" required="false" name="Keep lost" description="Appends the particles that the source marks as lost, unchanged." default="false"/>
    <AD id="where" type="String" cardinality="2147483647" required="false" name="Where" description="Keeps the particles for which the cut holds, such as Ekin &gt; 50MeV. Several apply in order."/>
    <AD id="axis" type="String" required="false" name="Axis" description="Says that the beam travels along x, y, z, -x, -y or -z, and turns it onto z before the cuts."/>
    <AD id="wrapPhase" type="Boolean" required="false" name="Wrap phase" description="Brings every phase within half a period of the bunch's centre." default="false"/>
    <AD id="set" type="String" cardinality="2147483647" required="false" name="Set" description="Gives a coordinate, w or a record a new value, as in x = x + 10um. Several apply in order."/>
    <AD id="recentre" type="String" cardinality="2147483647" required="false" name="Recentre" description="Puts the centroid of these of x, y, z, t, xp and yp at zero."/>
    <AD id="driftTo" type="String" required="false" name="Drift to" description="Drifts every beam to this plane, or to a time such as 100ps."/>
    <AD id="match" type="String" cardinality="2147483647" required="false" name="Match" description="Matches the beam to figures such as beta=2.5m,alpha_x=-1,eta_x=0."/>
    <AD id="referenceEnergy" type="String" required="false" name="Reference energy" description="The kinetic energy of the reference particle, for input that lacks it and for output that is relative to it. It may be in MeV/u."/>
    <AD id="threads" type="Integer" required="false" name="Threads" description="The number of threads, or 0 for all cores. The default is 0." min="0" default="0"/>
  </OCD>
  <Designate factoryPid="org.beamweight.hook">
    <Object ocdref="org.beamweight.bundle.hook.HookConfiguration"/>
  </Designate>
</metatype:MetaData>
