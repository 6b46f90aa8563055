package org.beamweight.handoff.impact;

import static org.beamweight.kit.Numbers.rounded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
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
import org.beamweight.kit.ReferenceEnergy;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.beamweight.kit.TextRows;
import org.osgi.service.component.annotations.Component;

/**
 * Rows of x k, ux, y k, uy, the phase, and the reference's gamma less the particle's, and then the
 * {@link ChargeColumns}. Here k is 2 pi f / c. The file holds neither the frequency f nor the reference energy.
 */
@Component(service = ParticleFormat.class)
public final class ImpactZFormat extends SpooledFormat {
    private static final String NAME = "impact-z";

    /** The file counts this column downwards, and a beam upwards. */
    private static final int ENERGY = 5;

    /** A dump with a negative stride. Its fifth column is -c t, and so lacks the beta that would make it a z. */
    private static final List<Coordinate> UNSCALED = List.of(
            Coordinate.of(Quantity.X),
            Coordinate.of(Quantity.UX),
            Coordinate.of(Quantity.Y),
            Coordinate.of(Quantity.UY),
            new Coordinate("ct", Quantity.T, 1 / Units.C, 0),
            Coordinate.of(Quantity.GAMMA));

    private static final int MINUS_CT = 4;

    public ImpactZFormat() {
        super(NAME, List.of(), Sampling.SCREEN, Trait.NEEDS_SPECIES, Trait.NEEDS_FREQUENCY, Trait.STREAMED);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return coordinates(ReferenceEnergy.of(beam), beam.frequencyHz().orElseThrow());
    }

    @Override
    public boolean isNative(BeamDescription beam) {
        return super.isNative(beam) && hasOwnCoordinates(beam);
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        // Six columns under a count line are another code's input.
        boolean possible = BareRows.resemble(head, false, ChargeColumns.WIDTHS)
                && !BareRows.resemble(head, true, List.of(ChargeColumns.SHORT_ROW));
        return possible ? Recognition.POSSIBLY : Recognition.NO;
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        BareRows.read(file, options, ChargeColumns.WIDTHS, rows -> {
            if (rows.width() == ChargeColumns.FULL_ROW) {
                parseScaled(rows, spool, options);
            } else {
                parseUnscaled(rows, spool, options);
            }
        });
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        ReferenceEnergy reference = ReferenceEnergy.of(beam.beam());
        double ratio = ChargeColumns.ratio(reference.species());
        ChargeColumns charges = new ChargeColumns(beam, ratio);
        Macrocharge.noteUnweightedStatistics(beam, "IMPACT-Z");
        Output.write(file, out -> {
            out.line(Long.toString(beam.rows()));
            beam.print(out, Separator.BLANKS, (block, i, number, cells) -> {
                for (int c = 0; c < ENERGY; c++) {
                    cells.number(block.coordinates()[c][i]);
                }
                charges.print(block, i, number, cells.number(-block.coordinates()[ENERGY][i]));
            });
        });
        double frequencyHz = beam.beam().frequencyHz().orElseThrow();
        ImpactDeck.fileName(beam, file, "particle.in");
        beam.deck("! line 2: the second number is the count of particles");
        beam.deck("6 " + beam.rows() + " 1 0 1");
        beam.deck("! lines 4 to 11: read the file as it is; its count, current, and charge state over rest energy");
        beam.deck("19 0 0 1");
        beam.deck(Long.toString(beam.rows()));
        beam.deck(rounded(ImpactDeck.amperes(beam, frequencyHz)));
        beam.deck(rounded(ratio));
        ImpactDeck.unscaled(beam);
        ImpactDeck.beam(beam, reference.species(), reference.kineticJoules(), frequencyHz);
    }

    private static List<Coordinate> coordinates(ReferenceEnergy reference, double frequencyHz) {
        double metres = Units.C / (2 * Math.PI * frequencyHz);
        return List.of(
                new Coordinate("x", Quantity.X, metres, 0),
                Coordinate.of(Quantity.UX),
                new Coordinate("y", Quantity.Y, metres, 0),
                Coordinate.of(Quantity.UY),
                Coordinate.of(Quantity.PHASE),
                new Coordinate("energy", Quantity.KINETIC_ENERGY, reference.restJoules(), reference.kineticJoules()));
    }

    private static void parseScaled(BareRows rows, Spool spool, ReadOptions options) throws IOException {
        List<String> missing = new ArrayList<>();
        if (options.frequencyHz().isEmpty()) {
            missing.add("the deck's frequency (--frequency 1.3GHz)");
        }
        if (options.referenceEnergyJoules().isEmpty()) {
            missing.add("the reference particle's kinetic energy at that place (--reference-energy 100MeV),"
                    + " which is column 4 of fort.18");
        }
        if (!missing.isEmpty()) {
            throw new BeamweightException(
                    "IMPACT-Z's numbers are relative to what its file does not hold: " + String.join(" and ", missing));
        }
        ChargeColumns.read(
                NAME,
                rows,
                spool,
                options,
                row -> row[ENERGY] = -row[ENERGY],
                (beam, species) -> describeScaled(beam, species, options));
        if (spool.beams().stream()
                        .map(beam -> beam.description().species().map(Species::massKg))
                        .distinct()
                        .count()
                > 1) {
            options.notes()
                    .accept(
                            "its species differ in mass, and --reference-energy counts for each; pick one with --species, and give the energy that it has at the reference particle's speed");
        }
    }

    private static BeamDescription.Builder describeScaled(
            BeamDescription.Builder beam, Optional<Species> species, ReadOptions options) {
        ReferenceEnergy reference = ReferenceEnergy.ofKinetic(
                species.orElseThrow(() -> new BeamweightException(
                        "it gives an ion's charge over mass, but not its mass; name it as in --particle 12C+6")),
                options.referenceEnergyJoules().orElseThrow());
        double frequencyHz = options.frequencyHz().orElseThrow();
        return beam.coordinates(coordinates(reference, frequencyHz))
                .frequencyHz(frequencyHz)
                .reference(ReferenceParticle.of(reference.betaGamma(), 0, Double.NaN));
    }

    private static void parseUnscaled(BareRows rows, Spool spool, ReadOptions options) throws IOException {
        if (rows.isCounted()) {
            throw new BeamweightException("it has six columns under a count, as the input of IMPACT-T or OPAL does;"
                    + " IMPACT-Z's input has nine");
        }
        BeamDescription.Builder beam = BeamDescription.named("beam")
                .coordinates(UNSCALED)
                .reference(ReferenceParticle.of(Double.NaN, 0, Double.NaN))
                .origin(new PlainOrigin(NAME, false));
        rows.addAsBeam(spool, options, ImpactZFormat::decodeUnscaled, beam);
    }

    private static void decodeUnscaled(double[] values, TextRows row) {
        if (values[ENERGY] < 1) {
            throw row.error("column 6 is below 1, so it is not the gamma of IMPACT-Z's dump of six columns");
        }
        values[MINUS_CT] = -values[MINUS_CT];
    }
}
