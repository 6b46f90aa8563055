package org.beamweight.api.job;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.Convergence;
import org.beamweight.api.stats.Inspection;
import org.beamweight.api.stats.Report;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service behind {@code inspect}, {@code compare}, {@code converge} and the report. Thread-safe. Its calls throw a {@link
 * BeamweightException} for a beam with no live particle or with a value that is not finite.
 *
 * @since 1.2.0
 */
@ProviderType
public interface BeamInspector {
    /** Measures a beam in one pass. Later passes over it use the same {@code execution}. */
    Inspection inspect(ParticleSource beam, Execution execution);

    /**
     * Measures two beams. If one is a snapshot and the other is at a plane, the first is drifted to match.
     *
     * @param notes told of such a drift
     */
    Comparison compare(ParticleSource first, ParticleSource second, Consumer<String> notes, Execution execution);

    /**
     * Thins a beam to several counts, and measures the errors. It reads the source's coordinates about once.
     *
     * @param request how to thin, apart from the count
     * @param tolerance a relative error, for which a count is recommended
     * @throws InvalidOptionException if the tolerance is not between 0 and 1
     * @throws BeamweightException if the beam has under 200 particles, or none of the figures
     */
    Convergence converge(ParticleSource beam, ReweightRequest request, OptionalDouble tolerance, Execution execution);

    /** An empty page. {@code command} stands at its top, to say how it was made. */
    Report report(String command);
}
