package org.beamweight.api.stats;

import java.util.function.Consumer;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service behind {@code inspect}, {@code compare} and the report. Thread-safe. Its calls throw a {@link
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

    /** An empty page. {@code command} stands at its top, to say how it was made. */
    Report report(String command);
}
