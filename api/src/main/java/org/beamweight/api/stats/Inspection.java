package org.beamweight.api.stats;

import java.util.List;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A beam that has been measured. Slices and bunching each read it once more, so it has to stay readable.
 *
 * @since 1.2.0
 */
@ProviderType
public interface Inspection {

    ParticleSource particles();

    Measurement measurement();

    /**
     * Slices of equal length, over the bunch without its strays.
     *
     * @throws InvalidOptionException if the count is not from 1 to {@link JobOption#MAX_SLICES}
     * @throws BeamweightException if the beam varies in neither z nor t
     */
    List<Slice> slices(int count);

    /**
     * The bunching factor of the bunch without its strays, by rising wavelength, and so finely that no peak is missed.
     *
     * @throws InvalidOptionException if the wavelengths are not positive and in order
     * @throws BeamweightException if the beam has no known length, or the range takes too many wavelengths
     */
    List<Bunching> bunching(double shortestMetres, double longestMetres);
}
