package org.beamweight.api.io;

import java.util.function.Consumer;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.osgi.annotation.versioning.ProviderType;

/** The one conversion of coordinates that all formats share. Thread-safe. */
@ProviderType
public interface BeamConverter {
    /**
     * A view of a beam in another layout. The source is surveyed once, and then converted block by block as the view
     * is read. Weights and records pass through.
     *
     * @param notes told of each drift and assumption, and of whatever is left out
     * @throws org.beamweight.api.BeamweightException if the beam lacks what the layout needs, or cannot be drifted
     */
    ParticleSource convert(ParticleSource beam, Layout layout, Consumer<String> notes);

    /**
     * The same, with the survey on the given threads, reporting its progress.
     *
     * @throws org.beamweight.api.BeamweightException if the beam lacks what the layout needs, or cannot be drifted
     * @throws org.beamweight.api.CancelledException if the work is cancelled
     * @since 1.1.0
     */
    default ParticleSource convert(ParticleSource beam, Layout layout, Consumer<String> notes, Execution execution) {
        return convert(beam, layout, notes);
    }
}
