package org.beamweight.host.worker;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.Count;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.host.Services;
import org.beamweight.host.text.Json;
import org.beamweight.host.text.OptionSpelling;

/** What the client can ask. An answer that has the key {@code error} is a failure, and may name its {@code option}. */
record Answers(Services services, Worker.Command command) {
    Message<Json> greeting() {
        Json extensions = new Json();
        services.all(ParticleFormat.class).forEach(format -> extensions.put(format.name(), format.extensions()));
        return plain(new Json().put("extensions", extensions));
    }

    Message<Json> to(Message<Fields> request) {
        Fields header = request.header();
        try {
            return switch (header.text("ask")) {
                case "command" -> command(header, request.beams());
                case "check" -> plain(check(header));
                case "count" -> plain(count(header.text("text")));
                case "meaning" -> plain(Vocabulary.meaning(header.text("label")));
                case "values" ->
                    new Message<>(
                            new Json(),
                            List.of(Vocabulary.values(request.beams().get(0), header.text("symbol"))));
                default -> throw new BeamweightException("this version cannot answer '" + header.text("ask") + "'");
            };
        } catch (BeamweightException e) {
            OptionSpelling spelling = new OptionSpelling(OptionSpelling.Style.KEYWORDS, name -> false, List.of());
            return failed(spelling.of(e), Optional.of(e));
        }
    }

    /** Runs {@code words} as a command line, in which {@code names} stand for the beams. */
    private Message<Json> command(Fields header, List<ArraySource> beams) {
        List<String> names = header.list("names", String.class);
        Map<Path, ParticleSource> named = new HashMap<>();
        for (int b = 0; b < beams.size(); b++) {
            named.put(Path.of(names.get(b)), beams.get(b));
        }
        Optional<Layout> layout =
                header.has("layout") ? Optional.of(ClientLayout.decode(header.object("layout"))) : Optional.empty();
        HeldBeams jobs = new HeldBeams(services.one(JobService.class), named, layout);
        Services withBeams = new Services() {
            @Override
            public <T> List<T> all(Class<T> type) {
                return type == JobService.class ? List.of(type.cast(jobs)) : services.all(type);
            }
        };
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Worker.Ending ending =
                command.run(withBeams, header.list("words", String.class), new PrintWriter(out), new PrintWriter(err));
        return ending.exitCode() == 0
                ? new Message<>(new Json().put("printed", out), jobs.returned())
                : failed(err.toString(), ending.failure());
    }

    /** Checks options before there is a beam. */
    private Json check(Fields header) {
        ReweightRequest request = ReweightRequest.defaults();
        JobOptions options = JobOptions.defaults();
        Fields given = header.object("options");
        for (String name : given.values().keySet()) {
            for (String text : given.list(name, String.class)) {
                if (ReweightRequest.OPTIONS.contains(name)) {
                    request = request.with(name, text);
                } else {
                    options = options.with(name, text);
                }
            }
        }
        services.one(Reweighter.class).check(request);
        services.one(JobService.class).check(options);
        return new Json();
    }

    /** The number that a count such as {@code 1M} stands for. One that depends on a beam gives no key. */
    private static Json count(String text) {
        Json answer = new Json();
        Count.parse(text).fixed().ifPresent(count -> answer.put("count", count));
        return answer;
    }

    private static Message<Json> failed(String message, Optional<BeamweightException> failure) {
        Json answer = new Json().put("error", message);
        failure.flatMap(OptionSpelling::keywordOf).ifPresent(keyword -> answer.put("option", keyword));
        return plain(answer);
    }

    private static Message<Json> plain(Json header) {
        return new Message<>(header, List.of());
    }
}
