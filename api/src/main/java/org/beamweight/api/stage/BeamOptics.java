package org.beamweight.api.stage;

import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service behind a pipeline's drift, matrix and aperture. Thread-safe.
 *
 * @since 1.2.0
 */
@ProviderType
public interface BeamOptics {
    /** The outline of an aperture. */
    enum Shape {
        ELLIPSE,
        RECTANGLE
    }

    /** An exact, field-free drift. */
    Element drift(double lengthMetres);

    /**
     * A transfer matrix on x [m], x', y [m], y', z [m] ahead of the reference particle, and dp/p.
     *
     * @param lengthMetres how far the reference particle advances
     * @throws InvalidOptionException if the matrix is not 6 by 6
     */
    Element matrix(double[][] matrix, double lengthMetres);

    /**
     * Marks as lost what lies outside these half-widths.
     *
     * @throws InvalidOptionException if a half-width is not positive
     */
    Element aperture(Shape shape, double halfXMetres, double halfYMetres);

    /** An element of a beam line, which acts on each particle alone. */
    @ProviderType
    interface Element {
        /**
         * The beam behind this element, at a plane and in Cartesian coordinates. It is computed as it is read.
         *
         * @param notes told if the beam had to be drifted to a plane
         * @throws BeamweightException if the particle type is unknown, or the beam cannot be drifted
         */
        ParticleSource track(ParticleSource beam, Consumer<String> notes, Execution execution);
    }
}
