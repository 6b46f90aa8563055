package org.beamweight.bundle.edit;

import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Dimension;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Unit;
import org.beamweight.api.Variable;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.bundle.physics.Conversion;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;

/** A ballistic drift to the plane or the time that the user names. */
public final class Drifting {
    private static final Variable[] SHOWN = {Variable.X, Variable.Y, Variable.Z, Variable.T};

    private Drifting() {}

    /** Whether a place such as {@code 30mm} or {@code 100ps} is a plane or a time. */
    private static Sampling samplingAt(String place) {
        return Unit.valueSI(place, Dimension.LENGTH).isPresent() ? Sampling.SCREEN : Sampling.SNAPSHOT;
    }

    /** The beam at that place, in Cartesian coordinates. */
    public static Edited to(String place, ParticleSource source, Scanners scanners, Consumer<String> notes) {
        BeamDescription beam = source.description();
        boolean plane = samplingAt(place) == Sampling.SCREEN;
        Scanner scanner = scanners.of(source);
        ParticleSource drifted = new Conversion(withOpaqueAsIntegers(source), Layout.cartesian(samplingAt(place)))
                .driftedTo(
                        Unit.valueSI(place, plane ? Dimension.LENGTH : Dimension.TIME)
                                .orElseThrow(),
                        notes,
                        scanner);
        if (!Joining.states(plane ? Variable.Z : Variable.T, beam)) {
            notes.accept("the source does not state its " + (plane ? "z" : "time") + ", so the drift starts from 0");
        }
        Gauge before = Gauge.of(scanner, SHOWN);
        Gauge after = Gauge.of(scanners.of(drifted), SHOWN);
        return new Effect()
                .add("mean_z", Dimension.LENGTH, before.mean(Variable.Z), after.mean(Variable.Z))
                .add("mean_t", Dimension.TIME, before.mean(Variable.T), after.mean(Variable.T))
                .add("sigma_x", Dimension.LENGTH, before.sigma(Variable.X), after.sigma(Variable.X))
                .add("sigma_y", Dimension.LENGTH, before.sigma(Variable.Y), after.sigma(Variable.Y))
                .of(
                        JobOption.DRIFT_TO,
                        place,
                        drifted.describedAs(drifted.description().toBuilder()
                                .records(beam.records())
                                .build()));
    }

    /** A warning, if the layout takes a beam at a time where the place is a plane, or the other way round. */
    public static Optional<String> undoneBy(Layout layout, String place) {
        if (layout.sampling() == Sampling.ANY || layout.sampling() == samplingAt(place)) {
            return Optional.empty();
        }
        boolean plane = layout.sampling() == Sampling.SCREEN;
        return Optional.of(layout.name() + " takes a beam at one " + (plane ? "plane" : "time")
                + ", so each beam goes to its own " + (plane ? "plane at " : "time at ") + place
                + "; to keep beams apart, give --drift-to a " + (plane ? "length" : "time"));
    }

    /** A conversion leaves opaque records out, but a host may number its rows in one. */
    private static ParticleSource withOpaqueAsIntegers(ParticleSource source) {
        return source.describedAs(source.description().toBuilder()
                .records(source.description().records().stream()
                        .map(record -> record.type() == ParticleRecord.Type.OPAQUE
                                ? new ParticleRecord(record.name(), ParticleRecord.Type.SIGNED)
                                : record)
                        .toList())
                .build());
    }
}
