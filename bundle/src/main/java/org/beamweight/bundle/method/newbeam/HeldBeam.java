package org.beamweight.bundle.method.newbeam;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.method.beam.Copies;
import org.beamweight.bundle.method.beam.Particles;
import org.beamweight.bundle.method.beam.PhaseSpace;
import org.beamweight.bundle.method.beam.Readings;
import org.beamweight.bundle.method.choose.Chosen;
import org.beamweight.bundle.method.place.Placing;
import org.beamweight.bundle.scan.Workers;

/** New particles in memory, where the correction moves each by itself. */
public final class HeldBeam implements NewBeam {
    private final Particles particles;
    private final Supplier<Readings> measure;

    HeldBeam(PhaseSpace space, Chosen chosen, List<Placing> placing, Workers workers) {
        Copies copies = chosen.copies();
        IntFunction<Copies.Piece> pieces = number -> {
            Copies.Piece piece = copies.piece(number);
            placing.forEach(step -> step.apply(piece));
            return piece;
        };
        Census source = chosen.census();
        particles = Particles.of(copies, pieces, "spreading clones", workers);
        measure = () -> Readings.of(space, source, particles(), workers);
    }

    public Particles particles() {
        return particles;
    }

    @Override
    public Readings readings() {
        return measure.get();
    }

    @Override
    public void read(int firstRow, int rows, double[][] into) {
        particles.read(firstRow, rows, into);
    }

    @Override
    public Optional<Particles> heldIfCheap() {
        return Optional.of(particles);
    }

    @Override
    public Particles held(int records) {
        return particles;
    }
}
