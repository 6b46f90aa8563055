package org.beamweight.kit;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.OptionValues;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.stats.EqualWeights;

/** A beam on its way into a file: the rows that go in, their totals, and the checks that every writer makes. */
public final class Outgoing {
    private static final int BLOCK_ROWS = ParticleBlock.DEFAULT_CAPACITY;

    private final ParticleSource source;
    private final ParticleFormat format;
    private final WriteOptions options;
    private final DoubleSummaryStatistics weights = new DoubleSummaryStatistics();

    /** For each block of the source, how many rows of the file come before it. */
    private final long[] rowsBefore;

    private long rows;

    /** Receives one row of a block. */
    public interface RowVisitor {
        void visit(ParticleBlock block, int row);
    }

    /** Prints the cells of one row. Several threads call it at once, so it keeps no state. */
    public interface RowPrinter {
        /** {@code number} counts the file's rows from 0. */
        void print(ParticleBlock block, int row, long number, PrintedRows cells);
    }

    public Outgoing(ParticleSource source, ParticleFormat format, WriteOptions options) {
        this.source = source;
        this.format = format;
        this.options = options;
        BeamDescription beam = source.description();
        if (!format.isNative(beam) && !format.coordinates(beam).equals(beam.coordinates())) {
            throw new BeamweightException("the beam is not in the coordinates of " + format.name()
                    + "; pass it through a BeamConverter first");
        }
        LongStream.Builder before = LongStream.builder();
        inBlocks(ParticleBlock.Content.WEIGHTS, "checking weights", (first, kept, block) -> {
            before.add(rows);
            rows += kept;
            for (int i = 0; i < kept; i++) {
                if (block.isLive(i)) {
                    weights.accept(block.weights()[i]);
                }
            }
        });
        rowsBefore = before.build().toArray();
        if (rows < beam.count()) {
            note("left out " + (beam.count() - rows) + " particles that are lost or have no weight");
        }
        if (format.traits().contains(Layout.Trait.EQUAL_WEIGHTS) && !hasEqualWeights()) {
            throw new BeamweightException(format.name() + " takes only equal weights, and this beam's range from "
                    + weights.getMin() + " to " + weights.getMax() + "; use reweight, with uniform weights");
        }
    }

    /** The one beam that a format of one beam can take. */
    public static Outgoing single(List<ParticleSource> beams, ParticleFormat format, WriteOptions options) {
        if (beams.size() != 1) {
            throw new BeamweightException(format.name() + " holds one beam, not " + beams.size()
                            + "; pick it with --species and --iteration")
                    .about(JobOption.SPECIES);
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

    public boolean hasEqualWeights() {
        return EqualWeights.between(weights.getMin(), weights.getMax());
    }

    /** The magnitude of the live charge, in C, where that is known. */
    public OptionalDouble charge() {
        return beam().coulombsPerWeight().stream()
                .map(coulombs -> coulombs * weights.getSum())
                .findFirst();
    }

    /** The real particles that a weight of 1 stands for. Where the beam does not determine that, it is 1, with a note. */
    public double particlesPerWeight() {
        WeightUnit unit = beam().weightUnit();
        double coulombs = Math.abs(beam().species().map(Species::chargeCoulombs).orElse(0.0));
        if (unit.kind() == WeightUnit.Kind.PARTICLES) {
            return unit.scale();
        }
        if (unit.kind() == WeightUnit.Kind.COULOMBS && coulombs > 0) {
            return unit.scale() / coulombs;
        }
        note("the number of real particles is unknown, so the weights keep the source's numbers");
        return 1;
    }

    /** The value of a record in a row of a block. It is 0 for the index -1, of a record that the beam lacks. */
    public double record(int index, ParticleBlock block, int row) {
        if (index < 0) {
            return 0;
        }
        long bits = block.records()[index][row];
        return beam().records().get(index).type() == ParticleRecord.Type.REAL ? Double.longBitsToDouble(bits) : bits;
    }

    /** The beam's origin, if it is of this type. */
    public <T extends Origin> Optional<T> origin(Class<T> type) {
        return beam().origin().filter(type::isInstance).map(type::cast);
    }

    public Provenance provenance() {
        Provenance provenance = Provenance.of(options);
        IndependentShare.of(beam())
                .ifPresent(share -> provenance.entries().put(IndependentShare.NAME, share.toString()));
        return provenance;
    }

    /** The job's options as the user gave them. */
    public OptionValues stated() {
        return options.stated();
    }

    public void note(String note) {
        options.notes().accept(note);
    }

    /** Tells the user lines for the next code's deck. A line end in a file's name cannot start another line there. */
    public void deck(String... lines) {
        for (String line : lines) {
            options.deck().accept(line.replaceAll("\\p{Cc}", "?"));
        }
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

    /** Visits the rows that go into the file, in order and on the calling thread. Other threads read ahead. */
    public void forEachRow(ParticleBlock.Content content, RowVisitor visitor) {
        inBlocks(content, "writing", (first, kept, block) -> {
            for (int i = 0; i < kept; i++) {
                visitor.visit(block, i);
            }
        });
    }

    /** Writes a line of text for each row that goes into the file, printing on all threads. */
    public void print(Output out, Separator separator, RowPrinter printer) {
        inOrder(
                "writing",
                first -> {
                    Kept kept = read(first, ParticleBlock.Content.ALL);
                    long before = rowsBefore[(int) (first / BLOCK_ROWS)];
                    PrintedRows text = new PrintedRows(separator);
                    for (int i = 0; i < kept.rows; i++) {
                        printer.print(kept.block, i, before + i, text);
                        text.endRow();
                    }
                    return text;
                },
                text -> text.writeTo(out));
    }

    private void inBlocks(ParticleBlock.Content content, String step, ParticleSource.BlockVisitor visitor) {
        inOrder(step, first -> read(first, content), kept -> visitor.visit(kept.first, kept.rows, kept.block));
    }

    /** Runs a task for the first row of each block, and hands on the results in order. */
    private <T> void inOrder(String step, LongFunction<T> task, Consumer<T> taker) {
        long count = beam().count();
        try (Work work = new Work(options.execution())) {
            Work.InOrder<T> results = work.new InOrder<>();
            for (long next = 0; next < count || !results.isEmpty(); ) {
                for (; next < count && results.hasRoom(); next += BLOCK_ROWS) {
                    long first = next;
                    results.add(() -> task.apply(first));
                }
                taker.accept(results.take());
                work.report(step, (double) next / count);
            }
        }
    }

    private Kept read(long first, ParticleBlock.Content content) {
        int count = (int) Math.min(BLOCK_ROWS, beam().count() - first);
        ParticleBlock block = new ParticleBlock(beam(), count, content);
        source.read(first, count, block);
        return new Kept(first, block.compact(count, format.traits().contains(Layout.Trait.HOLDS_LOST)), block);
    }

    /** A block with the rows that go into the file at its front. */
    private record Kept(long first, int rows, ParticleBlock block) {}
}
