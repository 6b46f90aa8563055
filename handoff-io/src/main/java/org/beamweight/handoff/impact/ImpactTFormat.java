package org.beamweight.handoff.impact;

import static org.beamweight.kit.Numbers.rounded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.kit.BareRows;
import org.beamweight.kit.Macrocharge;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Snapshot;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.osgi.service.component.annotations.Component;

/** Rows of x, ux, y, uy, z, uz at one time, and mostly the {@link ChargeColumns}. Input has a count line; dumps do not. */
@Component(service = ParticleFormat.class)
public final class ImpactTFormat extends SpooledFormat {
    private static final String NAME = "impact-t";
    private static final List<Coordinate> COORDINATES = Snapshot.coordinates(0);

    /** How far beyond z = 0 the tail of a moved bunch lies, in bunch lengths, so that the solver's mesh clears 0 too. */
    private static final double CLEARANCE = 0.1;

    /** The same for a bunch of no length, in m. */
    private static final double LEAST_CLEARANCE = 1e-9;

    public ImpactTFormat() {
        super(NAME, List.of(), Sampling.SNAPSHOT, Trait.NEEDS_SPECIES, Trait.STREAMED);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return COORDINATES;
    }

    @Override
    public boolean isNative(BeamDescription beam) {
        return super.isNative(beam) && hasOwnCoordinates(beam);
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        return BareRows.resemble(head, false, ChargeColumns.WIDTHS) ? Recognition.POSSIBLY : Recognition.NO;
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        BareRows.read(file, options, ChargeColumns.WIDTHS, rows -> parse(rows, spool, options));
    }

    @Override
    public void write(Path file, List<ParticleSource> sources, WriteOptions options) {
        List<Outgoing> beams = ChargeColumns.ofOneFile(sources, this, options);
        List<Snapshot> bunches = beams.stream().map(Snapshot::new).toList();
        double shift = shift(beams.get(0), bunches.get(0));
        Output.write(file, out -> {
            out.line(Long.toString(beams.stream().mapToLong(Outgoing::rows).sum()));
            beams.forEach(beam -> writeRows(out, beam, shift));
        });
        deck(beams, file, bunches, shift);
    }

    private static void writeRows(Output out, Outgoing beam, double shift) {
        Optional<ChargeColumns> charges = ChargeColumns.ratio(beam).map(ratio -> new ChargeColumns(beam, ratio));
        if (charges.isEmpty()) {
            if (!beam.hasEqualWeights()) {
                throw new BeamweightException("unequal weights need IMPACT-T's nine columns, and these need the"
                                + " particle and the bunch charge; give them as in --particle electron --charge 100pC")
                        .about(JobOption.PARTICLE);
            }
            beam.noteDropped(record -> false);
        }
        Macrocharge.noteUnweightedStatistics(beam, "IMPACT-T");
        beam.print(out, Separator.BLANKS, (block, i, number, cells) -> {
            for (int c = 0; c < Snapshot.COLUMNS; c++) {
                cells.number(block.coordinates()[c][i] + (c == Snapshot.Z ? shift : 0));
            }
            charges.ifPresent(columns -> columns.print(block, i, number, cells));
        });
    }

    private static void parse(BareRows rows, Spool spool, ReadOptions options) throws IOException {
        long[] behind = {0};
        Consumer<double[]> count = row -> behind[0] += row[Snapshot.Z] <= 0 ? 1 : 0;
        if (rows.width() == ChargeColumns.FULL_ROW) {
            ChargeColumns.read(NAME, rows, spool, options, count, (beam, species) -> describe(beam, options));
        } else {
            rows.addAsBeam(
                    spool,
                    options,
                    (values, row) -> count.accept(values),
                    describe(BeamDescription.named("beam"), options).origin(new PlainOrigin(NAME, true)));
        }
        if (behind[0] > 0) {
            options.notes()
                    .accept(
                            behind[0]
                                    + " of the particles lie at z <= 0, which IMPACT-T takes to be behind its cathode; for any other code they are in flight");
        }
    }

    /** With the user's frequency from the start, the beam stays one of this format's own, and so at its cathode. */
    private static BeamDescription.Builder describe(BeamDescription.Builder beam, ReadOptions options) {
        options.frequencyHz().ifPresent(beam::frequencyHz);
        return beam.coordinates(COORDINATES);
    }

    /** IMPACT-T takes z = 0 for its cathode. Only its own files mean that, so any other bunch is moved beyond it. */
    private double shift(Outgoing beam, Snapshot bunch) {
        if (bunch.tailMetres() > 0 || isNative(beam.beam())) {
            return 0;
        }
        double length = bunch.headMetres() - bunch.tailMetres();
        double shift = Math.max(CLEARANCE * length, LEAST_CLEARANCE) - bunch.tailMetres();
        beam.note("moved the bunch by " + rounded(shift) + " m in z, since IMPACT-T takes z <= 0 for its cathode");
        return shift;
    }

    private static void deck(List<Outgoing> beams, Path file, List<Snapshot> bunches, double shift) {
        Outgoing first = beams.get(0);
        double tail =
                shift + bunches.stream().mapToDouble(Snapshot::tailMetres).min().orElseThrow();
        double head =
                shift + bunches.stream().mapToDouble(Snapshot::headMetres).max().orElseThrow();
        ImpactDeck deck = new ImpactDeck(beams, file, "partcl.data");
        deck.count(3);
        deck.field(5, 1, "distribution", ChargeColumns.ratio(first).isPresent() ? 166 : 16);
        if (tail <= 0) {
            deck.comment("keep the source's emission and energy");
            return;
        }
        deck.field(5, 4, "emission steps: none, since the bunch is in flight", -1);
        deck.unscaled(6);
        deck.current(9, first.beam().frequencyHz());
        Optional<Species> species = first.beam().species();
        if (species.isPresent() && beams.size() == 1) {
            double uz = bunches.get(0).meanUz();
            double kinetic = species.get().massKg() * Units.C * Units.C * uz * uz / (Math.hypot(1, uz) + 1);
            deck.particle(9, species.get(), kinetic);
        } else {
            deck.comment("the particle in line 9 stays as in the source's deck");
        }
        deck.comment("the bunch starts between z = " + rounded(tail) + " and " + rounded(head) + " m");
    }
}
