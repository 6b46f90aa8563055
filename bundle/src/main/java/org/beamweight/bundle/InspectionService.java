package org.beamweight.bundle;

import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.BeamInspector;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.Convergence;
import org.beamweight.api.stats.Inspection;
import org.beamweight.api.stats.Report;
import org.beamweight.bundle.inspect.Comparing;
import org.beamweight.bundle.inspect.ConvergenceStudy;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.report.ReportPage;
import org.beamweight.bundle.scan.Scanners;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The {@link BeamInspector}, as a Declarative Services component and a {@link ServiceLoader} provider. */
@Component(service = BeamInspector.class)
public final class InspectionService implements BeamInspector {
    private final Lifetime lifetime = new Lifetime();
    private final Reweighter reweighter;

    /** For a plain class path. */
    public InspectionService() {
        this(new ReweightingService());
    }

    @Activate
    public InspectionService(@Reference Reweighter reweighter) {
        this.reweighter = reweighter;
    }

    @Override
    public Inspection inspect(ParticleSource beam, Execution execution) {
        return new MeasuredBeam(beam, scanners(execution).of(beam));
    }

    @Override
    public Comparison compare(
            ParticleSource first, ParticleSource second, Consumer<String> notes, Execution execution) {
        return new Comparing(scanners(execution), notes).of(first, second);
    }

    @Override
    public Convergence converge(
            ParticleSource beam, ReweightRequest request, OptionalDouble tolerance, Execution execution) {
        if (tolerance.isPresent() && !(tolerance.getAsDouble() > 0 && tolerance.getAsDouble() < 1)) {
            throw new InvalidOptionException("tolerance must be between 0 and 1, not " + tolerance.getAsDouble())
                    .about(JobOption.TOLERANCE);
        }
        return new ConvergenceStudy(beam, request, reweighter, lifetime.limit(execution)).run(tolerance);
    }

    @Override
    public Report report(String command) {
        return new ReportPage(command, scanners(Execution.DEFAULT));
    }

    @Deactivate
    void stop() {
        lifetime.end();
    }

    private Scanners scanners(Execution execution) {
        return Scanners.local(lifetime.limit(execution));
    }
}
