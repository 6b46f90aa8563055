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
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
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

    /** The deck's frequency only turns the charge into a current, so any serves where the beam has none. */
    private static final double ANY_FREQUENCY_HZ = 1e9;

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
    protected void write(Path file, Outgoing beam) {
        Optional<ChargeColumns> charges = ChargeColumns.ratio(beam).map(ratio -> new ChargeColumns(beam, ratio));
        if (charges.isEmpty()) {
            if (!beam.hasEqualWeights()) {
                throw new BeamweightException("unequal weights need IMPACT-T's nine columns, and these need the"
                        + " particle and the bunch charge; give them as in --particle electron --charge 100pC");
            }
            beam.noteDropped(record -> false);
        }
        Macrocharge.noteUnweightedStatistics(beam, "IMPACT-T");
        Snapshot bunch = new Snapshot(beam);
        double shift = shift(beam, bunch);
        Output.write(file, out -> {
            out.line(Long.toString(beam.rows()));
            beam.print(out, Separator.BLANKS, (block, i, number, cells) -> {
                for (int c = 0; c < Snapshot.COLUMNS; c++) {
                    cells.number(block.coordinates()[c][i] + (c == Snapshot.Z ? shift : 0));
                }
                charges.ifPresent(columns -> columns.print(block, i, number, cells));
            });
        });
        ImpactDeck.fileName(beam, file, "partcl.data");
        deck(beam, bunch, shift, charges.isPresent() ? "166" : "16");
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

    private static void deck(Outgoing beam, Snapshot bunch, double shift, String distribution) {
        beam.deck("! line 3: the second number is the count of particles");
        beam.deck("6 " + beam.rows() + " 1 0 1 0 0");
        if (bunch.tailMetres() + shift <= 0) {
            beam.deck("! line 5: the distribution is " + distribution + "; keep the source's emission and energy");
            return;
        }
        beam.deck("! lines 5 to 9: read the file as it is, with no cathode");
        beam.deck(distribution + " 0 0 -1 1e-12");
        ImpactDeck.unscaled(beam);
        Optional<Species> species = beam.beam().species();
        if (species.isPresent()) {
            double uz = bunch.meanUz();
            double kinetic = species.get().massKg() * Units.C * Units.C * uz * uz / (Math.hypot(1, uz) + 1);
            ImpactDeck.beam(
                    beam, species.get(), kinetic, beam.beam().frequencyHz().orElse(ANY_FREQUENCY_HZ));
        } else {
            beam.deck("! line 9 stays as in the source's deck");
        }
        beam.deck("! the bunch starts between z = " + rounded(bunch.tailMetres() + shift) + " and "
                + rounded(bunch.headMetres() + shift) + " m");
    }
}
