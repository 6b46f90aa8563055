package org.beamweight.handoff.impact;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.kit.BareRows;
import org.beamweight.kit.Ids;
import org.beamweight.kit.Macrocharge;
import org.beamweight.kit.Mixture;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.PrintedRows;
import org.beamweight.kit.Spool;

/**
 * The last three of the nine columns, which both codes share: the charge state over the rest energy in eV, the signed
 * charge of the macro-particle in C, and its id.
 */
final class ChargeColumns {
    static final int SHORT_ROW = 6;
    static final int FULL_ROW = 9;
    static final List<Integer> WIDTHS = List.of(SHORT_ROW, FULL_ROW);

    private static final int RATIO = 6;
    private static final int CHARGE = 7;
    private static final int ID = 8;

    /** Decks round the rest energy. This is under half the gap between the closest known two, deuteron and H2+. */
    private static final double SAME_RATIO = 3.5e-4;

    /** How far the ratio times a stated mass may be from a whole charge state, since decks round both. */
    private static final double WHOLE_STATE = 0.1;

    private static final int HIGHEST_CHARGE_STATE = 120;

    private final double ratio;
    private final double coulombsPerWeight;
    private final Ids ids;

    /** Keeps the ratio of an ion whose mass is unknown, so that it can be written back. */
    record Ratio(String format, double perElectronVolt, boolean hasTakenParticle) implements Origin {
        @Override
        public boolean takesFacts() {
            return true;
        }
    }

    /** The columns of an outgoing beam, whose ratio is known. */
    ChargeColumns(Outgoing beam, double ratio) {
        this.ratio = ratio;
        coulombsPerWeight = (ratio < 0 ? -1 : 1) * Macrocharge.perWeight(beam);
        ids = new Ids(beam);
    }

    static double ratio(Species species) {
        return species.chargeCoulombs() / Units.E / (1e6 * species.restEnergyMeV());
    }

    /** The ratio of a beam's particle. The file's own stays if the particle was derived from it, or is unknown. */
    static Optional<Double> ratio(Outgoing beam) {
        return beam.origin(Ratio.class)
                .filter(Ratio::hasTakenParticle)
                .map(Ratio::perElectronVolt)
                .or(() -> beam.beam().species().map(ChargeColumns::ratio))
                .or(() -> beam.origin(Ratio.class).map(Ratio::perElectronVolt));
    }

    /** The beams for one file. Only the species of one of the format's own files share a reference, and so a file. */
    static List<Outgoing> ofOneFile(List<ParticleSource> beams, ParticleFormat format, WriteOptions options) {
        List<BeamDescription> descriptions =
                beams.stream().map(ParticleSource::description).toList();
        long ratios = descriptions.stream()
                .filter(format::isNative)
                .flatMap(beam -> beam.origin().filter(Ratio.class::isInstance).stream())
                .distinct()
                .count();
        if (ratios != beams.size()
                || descriptions.stream()
                                .map(BeamDescription::iteration)
                                .distinct()
                                .count()
                        != 1) {
            return List.of(Outgoing.single(beams, format, options));
        }
        return beams.stream().map(beam -> new Outgoing(beam, format, options)).toList();
    }

    void print(ParticleBlock block, int row, long number, PrintedRows cells) {
        cells.number(ratio).number(coulombsPerWeight * block.weights()[row]).whole(ids.of(block, row, number));
    }

    /**
     * Reads rows of nine into one beam for each ratio.
     *
     * @param decode turns the first six numbers of a row into coordinates, in place
     * @param describe gives a beam its coordinates, knowing its species if the ratio or the user tells it
     */
    static void read(
            String format,
            BareRows rows,
            Spool spool,
            ReadOptions options,
            Consumer<double[]> decode,
            BiFunction<BeamDescription.Builder, Optional<Species>, BeamDescription.Builder> describe)
            throws IOException {
        Mixture<Double> mixture = new Mixture<>(spool);
        double[] coordinates = new double[SHORT_ROW];
        long[] id = new long[1];
        Stride stride = new Stride();
        rows.forEach((values, row) -> {
            if (!Double.isFinite(values[RATIO])) {
                throw row.error("the charge over mass in column 7 is not finite");
            }
            System.arraycopy(values, 0, coordinates, 0, SHORT_ROW);
            decode.accept(coordinates);
            id[0] = row.whole(ID);
            stride.add(id[0], Math.abs(values[CHARGE]));
            mixture.add(values[RATIO], Math.abs(values[CHARGE]), ParticleBlock.ALIVE, coordinates, id);
        });
        List<Double> ratios = mixture.kinds();
        if (!rows.isCounted()) {
            stride.note(options, ratios.size() == 1);
        }
        mixture.endBeams(ratio -> {
            Optional<Species> ofItsState = options.particle()
                    .filter(stated -> stated.lacksChargeState()
                            || ratios.size() > 1 && known(ratio).isEmpty())
                    .flatMap(stated -> inChargeState(stated, ratio));
            Optional<Species> species = ofItsState.or(() -> species(ratio, options.particle()));
            String unnamed = ratios.size() == 1 ? "beam" : "species" + (ratios.indexOf(ratio) + 1);
            BeamDescription.Builder beam = BeamDescription.named(
                            known(ratio).map(Species::name).orElse(unnamed))
                    .records(Ids.RECORD)
                    .weightUnit(WeightUnit.COULOMBS)
                    .origin(new Ratio(format, ratio, ofItsState.isPresent()));
            species.ifPresentOrElse(
                    beam::species,
                    () -> beam.unknown(Unknown.Fact.PARTICLE, "the file gives only its charge over mass"));
            return describe.apply(beam, species);
        });
    }

    /** The stated ion in the charge state that the ratio gives, if that is a whole one. */
    private static Optional<Species> inChargeState(Species stated, double ratio) {
        double exact = ratio * 1e6 * stated.restEnergyMeV();
        double state = Math.rint(exact);
        if (Math.abs(exact - state) > WHOLE_STATE || Math.abs(state) > HIGHEST_CHARGE_STATE) {
            return Optional.empty();
        }
        return Species.ofType(stated.speciesType(), state)
                .filter(ion -> ion.chargeState() == state)
                .or(() -> Optional.of(Species.identify(stated.massKg(), state * Units.E)));
    }

    /** A stated particle that does not fit the ratio lends only its mass, so that the job reports the difference. */
    private static Optional<Species> species(double ratio, Optional<Species> stated) {
        return stated.filter(species -> mismatch(species, ratio) < SAME_RATIO)
                .or(() -> known(ratio))
                .or(() -> stated.map(species ->
                        Species.identify(species.massKg(), ratio * 1e6 * species.restEnergyMeV() * Units.E)));
    }

    private static Optional<Species> known(double ratio) {
        return Species.KNOWN.stream()
                .filter(species -> mismatch(species, ratio) < SAME_RATIO)
                .min(Comparator.comparingDouble(species -> mismatch(species, ratio)));
    }

    private static double mismatch(Species species, double ratio) {
        return Math.abs(ratio / ratio(species) - 1);
    }
}
