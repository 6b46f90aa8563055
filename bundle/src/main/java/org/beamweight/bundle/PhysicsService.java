package org.beamweight.bundle;

import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.io.BeamConverter;
import org.beamweight.api.io.Layout;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Statistic;
import org.beamweight.api.stats.Tally;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.physics.Observables;
import org.beamweight.bundle.physics.TallyPass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Survey;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** The {@link BeamAnalyser} and the {@link BeamConverter}, as a component and a {@link java.util.ServiceLoader} provider. */
@Component
public final class PhysicsService implements BeamAnalyser, BeamConverter {
    private final Lifetime lifetime = new Lifetime();

    @Override
    public BeamMoments moments(ParticleSource beam, Progress progress) {
        return moments(beam, new Execution(0, progress));
    }

    @Override
    public BeamMoments moments(ParticleSource beam, Execution execution) {
        return Survey.of(scanner(beam, execution));
    }

    @Override
    public List<Statistic> statistics(ParticleSource beam, Progress progress) {
        return statistics(beam, new Execution(0, progress));
    }

    @Override
    public List<Statistic> statistics(ParticleSource beam, Execution execution) {
        return measure(beam, execution).statistics();
    }

    @Override
    public Measurement measure(ParticleSource beam, Execution execution) {
        return Observables.of(scanner(beam, execution)).measurement();
    }

    @Override
    public <T extends Tally<T>> Measurement measure(ParticleSource beam, T tally, Execution execution) {
        TallyPass<T> pass = new TallyPass<>(tally);
        return Observables.of(scanner(beam, execution), pass, pass::receive).measurement();
    }

    @Override
    public <T extends Tally<T>> void tally(ParticleSource beam, String step, T tally, Execution execution) {
        TallyPass<T> pass = new TallyPass<>(tally);
        scanner(beam, execution).run(step, pass, pass::receive);
    }

    @Override
    public ParticleSource convert(ParticleSource beam, Layout layout, Consumer<String> notes) {
        return convert(beam, layout, notes, Execution.DEFAULT);
    }

    @Override
    public ParticleSource convert(ParticleSource beam, Layout layout, Consumer<String> notes, Execution execution) {
        return new Conversion(beam, layout).view(notes, scanner(beam, execution));
    }

    @Deactivate
    void stop() {
        lifetime.end();
    }

    private Scanner scanner(ParticleSource beam, Execution execution) {
        return Scanners.local(lifetime.limit(execution)).of(beam);
    }
}
