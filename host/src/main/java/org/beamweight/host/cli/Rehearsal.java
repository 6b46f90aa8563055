package org.beamweight.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beamweight.host.PluginHost;

/** Runs a small conversion, so that the launcher can archive the classes that one loads. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("beamweight-");
        String beam = folder.resolve("beam.h5").toString();
        String result = folder.resolve("result.h5").toString();
        int failures = Main.run("generate", "paper", beam, "-n", "2000")
                + Main.run("reweight", beam, result, "-n", "3000")
                + Main.run("reweight", beam, result, "-n", "100", "--method", "paper", "--json");
        PluginHost.delete(folder.toFile());
        System.exit(failures);
    }
}
