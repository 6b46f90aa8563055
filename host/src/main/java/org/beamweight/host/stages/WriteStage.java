package org.beamweight.host.stages;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Origin;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.host.Services;
import org.beamweight.host.job.Facts;
import org.beamweight.host.job.Formats;
import org.beamweight.host.job.Output;

/** Writes the beam to a file, and passes it on as it came. */
final class WriteStage implements Stage {
    private final Services services;
    private final Path file;
    private final Optional<String> format;
    private final Facts facts;
    private final boolean equalWeights;

    WriteStage(Services services, StageSettings settings, Path file) {
        this.services = services;
        this.file = file;
        format = ReadStage.optional(settings, "format");
        facts = Facts.parse("", ReadStage.optional(settings, "frequency").orElse(""), "");
        equalWeights = output("").needsEqualWeights() | (settings.has("equalWeights") && settings.flag("equalWeights"));
    }

    @Override
    public boolean needsEqualWeights() {
        return equalWeights;
    }

    @Override
    public ParticleSource run(ParticleSource beam, Consumer<String> notes, Progress progress) {
        if (equalWeights) {
            BeamMoments moments = services.one(BeamAnalyser.class).moments(beam, progress);
            if (moments.minWeight() < (1 - 1e-9) * moments.maxWeight()) {
                throw new BeamweightException(
                        "it needs equal weights, and the beam's are not; add a [[hook]] with equalWeights = true");
            }
        }
        Output output = output(beam.description().origin().map(Origin::format).orElse(""));
        RunFiles.createFolderOf(file);
        output.write(
                List.of(output.prepare(facts.applyTo(beam, services, notes), notes)),
                Map.of("method", "pipeline"),
                notes);
        return beam;
    }

    private Output output(String inputFormat) {
        Formats formats = new Formats(services);
        return new Output(
                services, file, format.map(formats::named).orElseGet(() -> formats.forOutput(file, inputFormat)));
    }
}
