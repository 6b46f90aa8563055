package org.beamweight.bundle;

import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.stats.BeamInspector;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.Inspection;
import org.beamweight.api.stats.Report;
import org.beamweight.bundle.inspect.Comparing;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.report.ReportPage;
import org.beamweight.bundle.scan.Scanners;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** The {@link BeamInspector}, as a Declarative Services component and a {@link ServiceLoader} provider. */
@Component
public final class InspectionService implements BeamInspector {
    private final Lifetime lifetime = new Lifetime();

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
