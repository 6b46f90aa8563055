package org.beamweight.handoff.impact;

import static org.beamweight.kit.Numbers.rounded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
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

    /** Index of the energy column. The file stores the reference's gamma less the particle's, so its sign flips. */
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

    /** The charge states of one ion differ in mass by less than this factor. */
    private static final double ONE_NUCLEUS = 1.0006;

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
    public void write(Path file, List<ParticleSource> sources, WriteOptions options) {
        List<Outgoing> beams = ChargeColumns.ofOneFile(sources, this, options);
        Output.write(file, out -> {
            out.line(Long.toString(beams.stream().mapToLong(Outgoing::rows).sum()));
            beams.forEach(beam -> writeRows(out, beam));
        });
        deck(beams, file);
    }

    private static void writeRows(Output out, Outgoing beam) {
        ChargeColumns charges =
                new ChargeColumns(beam, ChargeColumns.ratio(beam).orElseThrow());
        Macrocharge.noteUnweightedStatistics(beam, "IMPACT-Z");
        beam.print(out, Separator.BLANKS, (block, i, number, cells) -> {
            for (int c = 0; c < ENERGY; c++) {
                cells.number(block.coordinates()[c][i]);
            }
            charges.print(block, i, number, cells.number(-block.coordinates()[ENERGY][i]));
        });
    }

    private static void deck(List<Outgoing> beams, Path file) {
        BeamDescription first = beams.get(0).beam();
        double hertz = first.frequencyHz().orElseThrow();
        ImpactDeck deck = new ImpactDeck(beams, file, "particle.in");
        deck.count(2);
        deck.field(4, 1, "distribution", 19);
        deck.field(4, 4, "charge states", beams.size());
        deck.field(5, 1, "particles of each state", each(beams, Outgoing::rows));
        if (beams.stream().allMatch(beam -> beam.charge().isPresent())) {
            deck.field(
                    6,
                    1,
                    "their currents in A",
                    each(beams, beam -> hertz * beam.charge().orElseThrow()));
        }
        deck.field(
                7,
                1,
                "their charge over rest energy",
                each(beams, beam -> ChargeColumns.ratio(beam).orElseThrow()));
        deck.unscaled(8);
        deck.current(11, first.frequencyHz());
        if (beams.size() == 1) {
            ReferenceEnergy reference = ReferenceEnergy.of(first);
            deck.particle(11, reference.species(), reference.kineticJoules());
        } else {
            deck.comment("the reference particle in line 11 stays as in the source's deck");
        }
    }

    /** Counts are printed in full, since Fortran reads no integer from 1e7. */
    private static String each(List<Outgoing> beams, Function<Outgoing, Number> value) {
        return beams.stream()
                .map(value)
                .map(number -> number instanceof Long ? number.toString() : rounded(number.doubleValue()))
                .collect(Collectors.joining(" "));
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
        DoubleSummaryStatistics masses = spool.beams().stream()
                .mapToDouble(beam -> beam.description().species().orElseThrow().massKg())
                .summaryStatistics();
        if (masses.getMax() > ONE_NUCLEUS * masses.getMin()) {
            options.notes()
                    .accept(
                            "its species differ in mass, and --reference-energy counts for each; pick one with --species, and give the energy that it has at the reference particle's speed");
        }
    }

    private static BeamDescription.Builder describeScaled(
            BeamDescription.Builder beam, Optional<Species> species, ReadOptions options) {
        ReferenceEnergy reference = ReferenceEnergy.ofKinetic(
                species.orElseThrow(() -> new BeamweightException(
                                "it gives an ion's charge over mass, but not its mass; name it as in --particle 12C+6, or 238U for several charge states")
                        .about(JobOption.PARTICLE)),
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
