package org.beamweight.handoff.bmad;

import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.ReferenceEnergy;
import org.beamweight.kit.Spool;

/** Turns the rows of one bunch, from either layout, into a beam. */
final class Bunch {
    private static final List<ParticleRecord> SPIN = ParticleRecord.SPIN.stream()
            .map(name -> new ParticleRecord(name, ParticleRecord.Type.REAL))
            .toList();

    /** In m. Rounding along a lattice stays far below this. */
    private static final double SAME_PLANE = 1e-9;

    /** See {@link BeamDescription#independentShare}. */
    double independentShare = 1;

    private final Spool spool;
    private final ReadOptions options;
    private final Species species;
    private final double restEv;
    private final double[] coordinates = new double[Row.COORDINATES];
    private final long[] spin;
    private ReferenceParticle reference = ReferenceParticle.UNKNOWN;
    private boolean referenceIsLive;
    private double coulombs;
    private long rows;

    /** One particle in Bmad's terms. NaN is what the file does not say. */
    static final class Row {
        static final int COORDINATES = 6;

        /** x, px/p0, y, py/p0, z = -beta c (t - t0), and p/p0 - 1. */
        final double[] vec = new double[COORDINATES];

        final double[] spin = new double[SPIN.size()];
        double p0cEv = Double.NaN;
        double seconds = Double.NaN;
        double metres = Double.NaN;
        double coulombs;
        byte status = ParticleBlock.ALIVE;

        /** Whether the time is the reference particle's, and not this one's. */
        boolean timeIsShared;
    }

    /** {@code speciesName} is empty if the file has none. */
    Bunch(Spool spool, ReadOptions options, String speciesName, boolean polarised) {
        this.spool = spool;
        this.options = options;
        species = Species.ofType(speciesName, Double.NaN)
                .or(options::particle)
                .orElseThrow(() -> new BeamweightException((speciesName.isEmpty()
                                        ? "it names no species"
                                        : "its species " + Numbers.quoted(speciesName) + " is unknown")
                                + "; give it with --particle")
                        .about(JobOption.PARTICLE));
        if (species.massKg() == 0) {
            throw new BeamweightException("it holds photons, whose columns mean other things; write them as HDF5");
        }
        restEv = 1e6 * species.restEnergyMeV();
        spin = new long[polarised ? SPIN.size() : 0];
    }

    void add(Row row) {
        double p0c = Double.isNaN(row.p0cEv) ? statedP0c() : row.p0cEv;
        double pc = p0c * (1 + row.vec[5]);
        coordinates[0] = row.vec[0];
        coordinates[1] = row.vec[1] * p0c;
        coordinates[2] = row.vec[2];
        coordinates[3] = row.vec[3] * p0c;
        coordinates[4] = -row.vec[4] / BmadTextFormat.velocity(pc, restEv);
        coordinates[5] = pc;
        for (int axis = 0; axis < spin.length; axis++) {
            spin[axis] = Double.doubleToRawLongBits(row.spin[axis]);
        }
        // A lost row keeps the reference of the place where it was lost.
        if (!referenceIsLive) {
            referenceIsLive = row.status != ParticleBlock.LOST;
            if (referenceIsLive && !(p0c > 0)) {
                throw new BeamweightException("its reference momentum p0c is " + p0c);
            }
            double seconds = row.timeIsShared ? row.seconds : row.seconds - coordinates[4];
            reference = ReferenceParticle.of(p0c / restEv, Double.isFinite(seconds) ? seconds : 0, row.metres);
        }
        if (row.status != ParticleBlock.LOST
                && Math.abs(row.metres - reference.zMetres().orElse(0)) > SAME_PLANE) {
            throw new BeamweightException("its live particles are not at one s_position; write such a beam as HDF5");
        }
        spool.add(Math.abs(row.coulombs), row.status, coordinates, spin);
        coulombs += Math.abs(row.coulombs);
        rows++;
    }

    /**
     * Ends the beam. As in Bmad, a total charge other than 0 rescales the particles' own, or is shared among them.
     *
     * @param statedRows NaN if the file does not count them
     */
    void end(int number, double totalCoulombs, double statedRows) {
        if (!Double.isNaN(statedRows) && statedRows != rows) {
            throw new BeamweightException("bunch " + number + " counts " + Numbers.rounded(statedRows)
                    + " particles, but has " + rows + " rows" + (rows < statedRows ? "; it may be truncated" : ""));
        }
        boolean shared = coulombs == 0;
        WeightUnit unit = shared ? WeightUnit.RELATIVE : WeightUnit.COULOMBS;
        if (totalCoulombs != 0 && rows > 0) {
            unit = new WeightUnit(WeightUnit.Kind.COULOMBS, Math.abs(totalCoulombs) / (shared ? rows : coulombs));
        }
        spool.endBeam(
                BeamDescription.named(species.name())
                        .path("bunch " + number)
                        .iteration(number)
                        .species(species)
                        .coordinates(BmadTextFormat.coordinates(
                                reference.timeSeconds().orElse(0)))
                        .records(SPIN.subList(0, spin.length))
                        .weightUnit(unit)
                        .independentShare(independentShare)
                        .reference(reference)
                        .origin(new PlainOrigin(BmadTextFormat.NAME, true)),
                shared);
    }

    private double statedP0c() {
        double kinetic = options.referenceEnergyJoules()
                .orElseThrow(() -> new BeamweightException("its momenta are relative to a p0c that it does not hold;"
                                + " give the reference particle's kinetic energy as in --reference-energy 100MeV")
                        .about(JobOption.REFERENCE_ENERGY));
        return ReferenceEnergy.ofKinetic(species, kinetic).momentum() / Units.EV_PER_C;
    }
}
