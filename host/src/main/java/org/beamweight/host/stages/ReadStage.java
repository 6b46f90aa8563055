package org.beamweight.host.stages;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.Services;
import org.beamweight.host.job.Facts;
import org.beamweight.host.job.Input;
import org.beamweight.host.job.Selection;

/** Reads one beam from a file. */
final class ReadStage implements Stage {
    private final Services services;
    private final Path file;
    private final Selection selection;
    private final Facts facts;
    private final ReadOptions options;
    private final List<Input> open = new ArrayList<>();

    ReadStage(Services services, StageSettings settings, Path file) {
        this.services = services;
        this.file = file;
        selection = new Selection(
                optional(settings, "species").stream().toList(),
                optional(settings, "iteration").stream().toList());
        facts = Facts.parse(
                optional(settings, "particle").orElse(""),
                optional(settings, "frequency").orElse(""),
                optional(settings, "charge").orElse(""));
        options = ReadOptions.defaults().withFollowLinks(settings.has("followLinks") && settings.flag("followLinks"));
    }

    static Optional<String> optional(StageSettings settings, String key) {
        return settings.has(key) ? Optional.of(settings.text(key)) : Optional.empty();
    }

    @Override
    public boolean needsBeam() {
        return false;
    }

    @Override
    public ParticleSource run(ParticleSource previous, Consumer<String> notes, Progress progress) {
        Input input = new Input(services, file, selection, options);
        open.add(input);
        return input.single().attempt(beam -> facts.applyTo(beam, services, notes));
    }

    @Override
    public void close() {
        open.forEach(Input::close);
    }
}
