package org.beamweight.handoff.bmad;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.kit.DeckText;
import org.beamweight.kit.Macrocharge;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.Provenance;
import org.beamweight.kit.ReferenceEnergy;
import org.beamweight.kit.Separator;

/** Writes bunches in the present layout. Bmad ignores the file's p0c and uses the lattice's, so all share the first's. */
final class BmadTextWriter {
    private static final double DALTON_MEV = 931.49410372;

    /** Lattices use these names, so the isotope's would put the beam out of step with their reference particle. */
    private static final List<String> NATURAL_HYDROGEN = List.of("H-", "H2+");

    private final List<Outgoing> bunches;
    private final Species species;
    private final String speciesName;
    private final double p0cEv;

    BmadTextWriter(List<Outgoing> bunches) {
        if (bunches.isEmpty()) {
            throw new BeamweightException("there is no beam to write");
        }
        this.bunches = bunches;
        ReferenceEnergy reference = ReferenceEnergy.of(bunches.get(0).beam());
        species = reference.species();
        speciesName = name(species);
        p0cEv = Double.parseDouble(Numbers.rounded(reference.momentum() / Units.EV_PER_C));
        if (!bunches.stream()
                .allMatch(
                        bunch -> bunch.beam().species().filter(species::matches).isPresent())) {
            throw new BeamweightException("the bunches of a Bmad beam are of one species; pick it with --species")
                    .about(JobOption.SPECIES);
        }
    }

    void write(Path file, Provenance provenance) {
        Outgoing first = bunches.get(0);
        if (speciesName.startsWith("@M")) {
            first.note("Bmad has no name for this particle, so it is written as " + speciesName
                    + ", with its mass rounded to 0.01 u; --particle names it, as in 12C+6");
        }
        if (NATURAL_HYDROGEN.contains(speciesName)) {
            first.note("Bmad gives " + speciesName + " the mass of natural hydrogen, about 0.01% more than that of"
                    + " the isotope 1H; the momenta stay as they are");
        }
        if (bunches.size() > 1) {
            first.note("the " + bunches.size() + " beams are written as the bunches of one train");
        }
        Output.write(file, out -> {
            provenance.lines().forEach(line -> out.line("# " + line));
            for (int b = 0; b < bunches.size(); b++) {
                writeBunch(out, bunches.get(b), b + 1);
            }
        });
        first.deck("! in the lattice; with another p0c, Bmad would scale every momentum");
        first.deck("parameter[particle] = " + speciesName);
        first.deck("parameter[p0c] = " + Numbers.rounded(p0cEv));
        first.deck("! in &tao_beam_init");
        first.deck("beam_init%position_file = '" + DeckText.fileName(first, file) + "'");
    }

    private void writeBunch(Output out, Outgoing bunch, int number) {
        BeamDescription beam = bunch.beam();
        int[] spin = spinRecords(beam);
        bunch.noteDropped(record -> spin.length > 0 && ParticleRecord.SPIN.contains(record.name()));
        double coulombsPerWeight = Macrocharge.perWeight(bunch);
        double restEv = 1e6 * species.restEnergyMeV();
        double referenceSeconds = beam.coordinates().get(4).offsetSI();
        out.line("# ix_bunch = " + number);
        out.line("# n_particle = " + bunch.rows());
        out.line("# species = " + speciesName);
        IndependentShare.of(beam).ifPresent(share -> out.line("# " + IndependentShare.NAME + ": " + share));
        out.line("# p0c = " + Numbers.rounded(p0cEv));
        beam.reference().zMetres().ifPresent(metres -> out.line("# s_position = " + Numbers.exact(metres)));
        out.line("#! " + String.join(" ", NamedLayout.VEC) + " time charge "
                + (spin.length > 0 ? String.join(" ", NamedLayout.SPIN) + " " : "") + "state");
        bunch.print(out, Separator.BLANKS, (block, i, row, cells) -> {
            double[][] values = block.coordinates();
            cells.number(values[0][i]).number(values[1][i] / p0cEv);
            cells.number(values[2][i]).number(values[3][i] / p0cEv);
            cells.number(-BmadTextFormat.velocity(values[5][i], restEv) * values[4][i]);
            cells.number((values[5][i] - p0cEv) / p0cEv);
            cells.number(referenceSeconds + values[4][i]).number(coulombsPerWeight * block.weights()[i]);
            for (int record : spin) {
                cells.number(Double.longBitsToDouble(block.records()[record][i]));
            }
            cells.word(state(block.status()[i]));
        });
    }

    private static String state(byte status) {
        return switch (status) {
            case ParticleBlock.LOST -> "Lost";
            case ParticleBlock.NOT_EMITTED -> "Pre_Born";
            default -> "Alive";
        };
    }

    /** Bmad knows our names. An ion that has none goes by its mass, which Bmad keeps to 0.01 u, and its charge. */
    private static String name(Species species) {
        return Species.ofType(species.name(), Double.NaN)
                .filter(species::matches)
                .map(Species::name)
                .orElseGet(() -> String.format(
                        Locale.ROOT,
                        "@M%.2f%+d",
                        species.restEnergyMeV() / DALTON_MEV,
                        Math.round(species.chargeState())));
    }

    /** Where the three components of the spin are among the records, if all are there. */
    private static int[] spinRecords(BeamDescription beam) {
        int[] found = ParticleRecord.SPIN.stream()
                .mapToInt(beam::indexOfRecord)
                .filter(index -> index >= 0 && beam.records().get(index).type() == ParticleRecord.Type.REAL)
                .toArray();
        return found.length == ParticleRecord.SPIN.size() ? found : new int[0];
    }
}
