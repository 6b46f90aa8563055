package org.beamweight.handoff;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.WriteOptions;

/** A beam on its way into a file: the rows that go in, their totals, and the checks that every writer makes. */
public final class Outgoing {
    /** Weights that differ by no more than this are equal but for rounding. */
    private static final double EQUAL = 1e-12;

    private final ParticleSource source;
    private final ParticleFormat format;
    private final Consumer<String> notes;
    private final DoubleSummaryStatistics weights = new DoubleSummaryStatistics();
    private long rows;

    /** Receives one row of a block. */
    public interface RowVisitor {
        void visit(ParticleBlock block, int row);
    }

    public Outgoing(ParticleSource source, ParticleFormat format, WriteOptions options) {
        this.source = source;
        this.format = format;
        notes = options.notes();
        BeamDescription beam = source.description();
        if (!format.isNative(beam) && !format.coordinates(beam).equals(beam.coordinates())) {
            throw new BeamweightException("the beam is not in the coordinates of " + format.name()
                    + "; pass it through a BeamConverter first");
        }
        forEachRow(ParticleBlock.Content.WEIGHTS, (block, i) -> {
            rows++;
            if (block.isLive(i)) {
                weights.accept(block.weights()[i]);
            }
        });
        if (rows < beam.count()) {
            notes.accept("left out " + (beam.count() - rows) + " particles that are lost or have no weight");
        }
        if (format.traits().contains(Layout.Trait.EQUAL_WEIGHTS) && weights.getMin() < (1 - EQUAL) * weights.getMax()) {
            throw new BeamweightException(format.name() + " takes only equal weights, and this beam's range from "
                    + weights.getMin() + " to " + weights.getMax() + "; use reweight, with uniform weights");
        }
    }

    /** The one beam that a format of one beam can take. */
    public static Outgoing single(List<ParticleSource> beams, ParticleFormat format, WriteOptions options) {
        if (beams.size() != 1) {
            throw new BeamweightException(format.name() + " holds one beam, not " + beams.size()
                    + "; pick it with --species and --iteration");
        }
        return new Outgoing(beams.get(0), format, options);
    }

    public BeamDescription beam() {
        return source.description();
    }

    /** The number of rows that go into the file. */
    public long rows() {
        return rows;
    }

    /** The magnitude of the live charge, in C, where that is known. */
    public OptionalDouble charge() {
        return beam().coulombsPerWeight().stream()
                .map(coulombs -> coulombs * weights.getSum())
                .findFirst();
    }

    /** The beam's origin, if it is of this type. */
    public <T extends Origin> Optional<T> origin(Class<T> type) {
        return beam().origin().filter(type::isInstance).map(type::cast);
    }

    public void note(String note) {
        notes.accept(note);
    }

    /** Names the records that the format has no place for. */
    public void noteDropped(Predicate<ParticleRecord> held) {
        List<String> names = beam().records().stream()
                .filter(held.negate())
                .map(ParticleRecord::name)
                .toList();
        if (!names.isEmpty()) {
            note(format.name() + " has no place for: " + String.join(", ", names));
        }
    }

    public void forEachRow(ParticleBlock.Content content, RowVisitor visitor) {
        boolean keepLost = format.traits().contains(Layout.Trait.HOLDS_LOST);
        source.forEachBlock(content, (first, count, block) -> {
            int kept = block.compact(count, keepLost);
            for (int i = 0; i < kept; i++) {
                visitor.visit(block, i);
            }
        });
    }
}
