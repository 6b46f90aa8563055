package org.beamweight.host.worker;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.Count;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.host.Services;
import org.beamweight.host.text.Json;

/** What the client can ask. An answer that has the key {@code error} is a failure. */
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
            return plain(new Json().put("error", String.valueOf(e.getMessage())));
        }
    }

    /** Runs {@code words} as a command line, in which {@code names} stand for the beams. */
    private Message<Json> command(Fields header, List<ArraySource> beams) {
        List<String> names = header.list("names", String.class);
        Map<Path, ParticleSource> named = new HashMap<>();
        for (int b = 0; b < beams.size(); b++) {
            named.put(Path.of(names.get(b)), beams.get(b));
        }
        HeldBeams jobs = new HeldBeams(services.one(JobService.class), named);
        Services withBeams = new Services() {
            @Override
            public <T> List<T> all(Class<T> type) {
                return type == JobService.class ? List.of(type.cast(jobs)) : services.all(type);
            }
        };
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code =
                command.run(withBeams, header.list("words", String.class), new PrintWriter(out), new PrintWriter(err));
        return code == 0
                ? new Message<>(new Json().put("printed", out), jobs.returned())
                : plain(new Json().put("error", err));
    }

    /** Checks options before there is a beam. */
    private Json check(Fields header) {
        ReweightRequest request = ReweightRequest.defaults();
        for (String option : ReweightRequest.OPTIONS) {
            request = header.has(option) ? request.with(option, header.text(option)) : request;
        }
        services.one(Reweighter.class).check(request);
        for (String cut : header.list("where", String.class)) {
            services.one(JobService.class).check(JobOptions.defaults().with("where", cut));
        }
        return new Json();
    }

    /** The number that a count such as {@code 1M} stands for. One that depends on a beam gives no key. */
    private static Json count(String text) {
        Json answer = new Json();
        Count.parse(text).fixed().ifPresent(count -> answer.put("count", count));
        return answer;
    }

    private static Message<Json> plain(Json header) {
        return new Message<>(header, List.of());
    }
}
