package org.beamweight.host.cli;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.job.JobOptions;
import picocli.CommandLine.Option;

/** The options that choose beams and particles in a file, and state what it lacks. */
final class InputOptions {
    @Option(
            names = "--species",
            paramLabel = "NAME",
            split = ",",
            order = 20,
            description = "Take these species, by name or group path. Default: all.")
    List<String> species = new ArrayList<>();

    @Option(
            names = "--iteration",
            paramLabel = "N",
            split = ",",
            order = 21,
            description = "Take these iterations or pages, by number or 'last'. Default: all.")
    List<String> iterations = new ArrayList<>();

    @Option(
            names = "--particle",
            paramLabel = "TYPE",
            order = 22,
            description =
                    "electron, positron, proton, H-, anti-proton, #12C+6, ..., or rest energy and charge: 11.178GeV:+6.")
    String particle = "";

    @Option(names = "--frequency", paramLabel = "F", order = 23, description = "The bunch frequency, such as 352.2MHz.")
    String frequency = "";

    @Option(names = "--charge", paramLabel = "Q", order = 24, description = "The bunch charge, such as 100pC.")
    String charge = "";

    @Option(
            names = "--reference-energy",
            paramLabel = "E",
            order = 25,
            description = "The reference particle's kinetic energy, such as 100MeV.")
    String referenceEnergy = "";

    @Option(
            names = "--plasma-density",
            paramLabel = "N",
            order = 26,
            description = "For a file in normalised plasma units, such as 1e18/cm^3.")
    String plasmaDensity = "";

    @Option(
            names = "--from",
            paramLabel = "FORMAT",
            order = 27,
            description = "The input's format, where its content cannot tell.")
    String from = "";

    @Option(
            names = "--columns",
            paramLabel = "NAMES",
            order = 28,
            description = "The header of a table that has none, such as x_mm,y_mm,z_mm,ux,uy,uz,w.")
    String columns = "";

    @Option(names = "--follow-links", order = 29, description = "Follow HDF5 links into other files.")
    boolean followLinks;

    @Option(
            names = "--where",
            paramLabel = "CUT",
            order = 10,
            description =
                    "Keep the particles for which this holds, such as 'Ekin > 50MeV and rho < 20um'. Repeated cuts apply in order.")
    List<String> cuts = new ArrayList<>();

    @Option(
            names = "--axis",
            paramLabel = "AXIS",
            order = 11,
            description = "The beam travels along x, y, z, -x, -y or -z. It is turned onto z before the cuts.")
    String axis = "";

    @Option(
            names = {"--recentre", "--recenter"},
            paramLabel = "z,t",
            order = 12,
            description = "Put the centroid of these of x, y, z and t at zero.")
    List<String> recentred = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", order = 39, description = "Default: all cores.")
    int threads;

    JobOptions options() {
        JobOptions options = JobOptions.defaults()
                .with("particle", particle)
                .with("frequency", frequency)
                .with("charge", charge)
                .with("referenceEnergy", referenceEnergy)
                .with("plasmaDensity", plasmaDensity)
                .with("from", from)
                .with("columns", columns)
                .with("followLinks", Boolean.toString(followLinks))
                .with("axis", axis)
                .with("threads", Integer.toString(threads));
        options = withEach(options, "species", species);
        options = withEach(options, "iteration", iterations);
        options = withEach(options, "where", cuts);
        return withEach(options, "recentre", recentred);
    }

    private static JobOptions withEach(JobOptions options, String option, List<String> values) {
        JobOptions all = options;
        for (String value : values) {
            all = all.with(option, value);
        }
        return all;
    }
}
