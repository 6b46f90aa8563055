package org.beamweight.bundle.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.Reweighter;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** The job service in OSGi. It uses whichever formats and reweighter are registered at the time. */
@Component(service = JobService.class)
public final class JobComponent extends Jobs {
    /** The runtime replaces the list, in which the highest ranked comes last. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE)
    private volatile List<ParticleFormat> formats = List.of();

    @Reference(cardinality = ReferenceCardinality.AT_LEAST_ONE)
    private volatile List<Reweighter> reweighters = List.of();

    @Override
    protected List<ParticleFormat> formats() {
        return bestFirst(formats);
    }

    @Override
    protected Reweighter reweighter() {
        return bestFirst(reweighters).get(0);
    }

    @Override
    protected boolean isWithdrawn(ParticleFormat format) {
        return !formats.contains(format);
    }

    @Deactivate
    void stop() {
        lifetime.end();
    }

    private static <T> List<T> bestFirst(List<T> services) {
        List<T> reversed = new ArrayList<>(services);
        Collections.reverse(reversed);
        return reversed;
    }
}
