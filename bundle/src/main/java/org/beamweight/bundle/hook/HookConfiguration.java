package org.beamweight.bundle.hook;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The metatype of a hook's settings, from which a management console builds its form. */
@ObjectClassDefinition(
        name = "Beamweight hook",
        description = "Reweights the beam between two stages when any trigger holds.")
@interface HookConfiguration {
    @AttributeDefinition(required = false, description = "The hook's name in reports")
    String name();

    @AttributeDefinition(required = false, description = "Trigger: after the stages with these names")
    String[] after();

    @AttributeDefinition(required = false, min = "0", description = "Trigger: after every n stages")
    int every() default 0;

    @AttributeDefinition(required = false, description = "Trigger: the live count is above this, such as 1M")
    String countAbove();

    @AttributeDefinition(required = false, min = "0", max = "1", description = "Trigger: N_eq/N is below this")
    double equivalentBelow() default 0;

    @AttributeDefinition(
            required = false,
            description = "Trigger: the next stage needs equal weights, and they are not")
    boolean equalWeights() default false;

    @AttributeDefinition(required = false, description = "100000, 1e5, 100k, 2M, 10% or neq")
    String count() default "100%";

    @AttributeDefinition(required = false, description = "uniform, keep, sqrt, a published name, or an expression")
    String weights() default "uniform";

    @AttributeDefinition(required = false, description = "balanced or paper")
    String method() default "balanced";

    @AttributeDefinition(required = false, description = "local, paper or none; by default the method's own")
    String jitter();

    @AttributeDefinition(required = false, description = "The paper's jitter parameter")
    double phi() default 0.01;

    @AttributeDefinition(required = false, description = "Whether a final correction makes the moments exact")
    boolean exactMoments() default true;

    @AttributeDefinition(required = false, description = "Each firing derives its own seed from this one")
    long seed() default 0;

    @AttributeDefinition(required = false, description = "Whether lost particles are passed on")
    boolean keepLost() default false;

    @AttributeDefinition(required = false, min = "0", description = "0 for all cores")
    int threads() default 0;
}
