package org.beamweight.host.cli;

import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.BeamInspector;
import org.beamweight.api.job.JobService;
import org.beamweight.api.stats.TailSummary;
import org.beamweight.host.PluginHost;
import org.beamweight.host.Services;
import org.beamweight.host.text.Json;
import org.beamweight.host.text.OptionSpelling;
import org.beamweight.text.Sentences;
import org.beamweight.text.Table;
import org.beamweight.text.TailTable;

/** One run of a command: its streams, its warnings, and its services, which start only when they are needed. */
public final class Session {
    PrintWriter out;
    final PrintWriter err;
    final ProgressBar progress;

    /** How messages name an option. */
    OptionSpelling.Style style = OptionSpelling.Style.FLAGS;

    /** What ended the command, if it failed. */
    Optional<BeamweightException> failure = Optional.empty();

    private final Supplier<? extends Services> services;
    private final List<String> arguments;
    private final Set<String> warnings = new LinkedHashSet<>();

    public Session(Supplier<? extends Services> services, List<String> arguments, PrintWriter out, PrintWriter err) {
        this.services = services;
        this.arguments = arguments;
        this.out = out;
        this.err = err;
        progress = new ProgressBar(err, Boolean.getBoolean("beamweight.terminal"), System::nanoTime);
    }

    Services services() {
        return services.get();
    }

    BeamInspector inspector() {
        return services().one(BeamInspector.class);
    }

    JobService jobs() {
        return services().one(JobService.class);
    }

    List<String> formatNames() {
        return services().all(ParticleFormat.class).stream()
                .map(ParticleFormat::name)
                .sorted()
                .toList();
    }

    /** An argument's value is the user's own text, and is left as it is even where it looks like a flag. */
    OptionSpelling spelling() {
        return new OptionSpelling(
                style,
                name -> formatNames().contains(name),
                arguments.stream()
                        .map(word -> word.replaceFirst("^--[a-z-]*=?", ""))
                        .flatMap(value -> Stream.of(value, value.substring(value.lastIndexOf('/') + 1)))
                        .filter(value -> value.contains("--"))
                        .toList());
    }

    /** Moves the summary to standard error, out of the way of a table of particles. */
    void reserveStandardOutput() {
        out = err;
    }

    PluginHost host() {
        return (PluginHost) services();
    }

    List<String> arguments() {
        return arguments;
    }

    /** Prints a warning once, and keeps it for the JSON and the report. */
    void warn(String text) {
        String warning = spelling().of(text);
        if (warnings.add(warning)) {
            progress.clear();
            err.println("warning: " + Table.printable(warning));
        }
    }

    /** Tells what was assumed about a beam, and what its file leaves open. */
    void warnOfDoubts(BeamDescription beam) {
        beam.assumptions().forEach(this::warn);
        beam.unknowns().forEach(unknown -> warn(unknown.message()));
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    void say(String line) {
        progress.clear();
        out.println(Table.printable(line));
    }

    void saySteps(List<String> steps) {
        steps.forEach(step -> say("  " + step));
    }

    /** The tails before and after a reweighting to this count, and how to keep those that it lost. */
    void sayTails(TailSummary summary, long count) {
        if (!summary.tails().isEmpty()) {
            TailTable.of(summary.tails(), "before", "after").print(out);
            Sentences.ofLostTails(summary, count)
                    .filter(sentence -> TailTable.isLossNotable(summary.tails()))
                    .ifPresent(sentence -> say("  " + sentence));
        }
    }

    /** The lines start at the margin, ready to paste. */
    void sayDeck(List<String> deck) {
        if (!deck.isEmpty()) {
            say("");
            say("The next code's deck needs:");
            deck.stream().flatMap(String::lines).forEach(this::say);
        }
    }

    /** The command as it can be typed into a shell again. */
    String commandLine() {
        return "beamweight "
                + arguments.stream()
                        .map(word -> word.matches("[\\w./%:=+,@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" "));
    }

    /** The keys that every JSON result starts with. */
    Json json() {
        progress.clear();
        return new Json().put("version", Services.version()).put("warnings", warnings());
    }
}
