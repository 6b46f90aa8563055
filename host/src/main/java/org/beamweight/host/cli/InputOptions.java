package org.beamweight.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.host.job.Beam;
import org.beamweight.host.job.Facts;
import org.beamweight.host.job.Input;
import org.beamweight.host.job.Selection;
import picocli.CommandLine.Option;

/** The options that choose beams in a file and state what it lacks. */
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
            description = "electron, positron, proton, H-, ..., or rest energy and charge: 11.178GeV:+6.")
    String particle = "";

    @Option(names = "--frequency", paramLabel = "F", order = 23, description = "The bunch frequency, such as 352.2MHz.")
    String frequency = "";

    @Option(names = "--charge", paramLabel = "Q", order = 24, description = "The bunch charge, such as 100pC.")
    String charge = "";

    @Option(names = "--follow-links", order = 25, description = "Follow HDF5 links into other files.")
    boolean followLinks;

    Input open(Session session, Path file) {
        Facts.parse(particle, frequency, charge);
        return new Input(
                session.services(),
                file,
                new Selection(species, iterations),
                ReadOptions.defaults().withFollowLinks(followLinks));
    }

    /** The beam with the stated facts. */
    Beam complete(Session session, Beam beam, Consumer<String> notes) {
        return beam.with(beam.attempt(
                source -> Facts.parse(particle, frequency, charge).applyTo(source, session.services(), notes)));
    }
}
