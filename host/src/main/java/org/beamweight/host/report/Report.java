package org.beamweight.host.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.io.BeamConverter;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.api.stats.BeamMoments;
import org.beamweight.api.stats.Statistic;
import org.beamweight.host.Services;
import org.beamweight.host.text.Sentences;
import org.beamweight.host.text.Table;
import org.beamweight.host.text.Tables;

/** One HTML page with its images and styles inside it, and no script. Every text is escaped. */
public final class Report {
    /** At about 600 kB of figures each, these keep the page under 5 MB. */
    private static final int MAX_BEAMS = 5;

    private static final int MAX_WARNINGS = 100;
    private static final int MAX_TEXT = 2000;

    private final Services services;
    private final String command;
    private final Execution execution;
    private final StringBuilder sections = new StringBuilder();
    private final List<String> notes = new ArrayList<>();
    private int beams;

    public Report(Services services, String command, Execution execution) {
        this.services = services;
        this.command = command;
        this.execution = execution;
    }

    public void addTable(String title, Table table) {
        sections.append("<h2>").append(escape(title)).append("</h2>\n").append(html(table));
    }

    /** Compares two beams, and adds their figures and tables. */
    public void addBeams(
            String title, List<CutTally> cuts, ParticleSource a, ParticleSource b, String nameA, String nameB) {
        if (beams < MAX_BEAMS) {
            addComparison(Comparison.of(services, title, cuts, a, b, notes::add, execution), nameA, nameB);
        } else {
            beams++;
        }
    }

    /** Adds the figures and statistics of one beam. */
    public void addBeam(String title, List<CutTally> cuts, ParticleSource beam) {
        if (++beams > MAX_BEAMS) {
            return;
        }
        List<Statistic> statistics = services.one(BeamAnalyser.class).statistics(beam, execution);
        ParticleSource cartesian = Comparison.value(statistics, "mean_pz").isEmpty()
                ? beam
                : services.one(BeamConverter.class)
                        .convert(beam, Layout.cartesian(Sampling.ANY), note -> {}, execution);
        addFigures(title, cuts, List.of(cartesian), List.of("beam"));
        sections.append("<div><h3>Statistics</h3>\n")
                .append(html(Tables.columns(List.of("value"), List.of(statistics))))
                .append("</div>\n</div>\n");
    }

    public void addComparison(Comparison comparison, String nameA, String nameB) {
        if (++beams > MAX_BEAMS) {
            return;
        }
        addFigures(
                comparison.title(), comparison.cuts(), List.of(comparison.a(), comparison.b()), List.of(nameA, nameB));
        sections.append("<div><h3>Statistics</h3>\n")
                .append(html(Tables.comparison(comparison, nameA, nameB)))
                .append("</div>\n<div><h3>Sigma differences</h3>\n")
                .append(html(Tables.sigmaDifference(comparison)))
                .append(
                        "<p>Each entry is the change of the sigma matrix, over the first beam's two rms sizes. The standard error beside"
                                + " a statistic is the first beam's own, from its finite number of particles.</p></div>\n</div>\n");
    }

    public void write(Path file, List<String> warnings) {
        List<String> all = new ArrayList<>(notes);
        if (beams > MAX_BEAMS) {
            all.add("this page shows the first " + MAX_BEAMS + " of " + beams
                    + " beams; select others with --species and --iteration");
        }
        all.addAll(warnings);
        String listed = all.stream()
                        .limit(MAX_WARNINGS)
                        .map(warning -> "<li>" + escape(warning) + "</li>")
                        .collect(Collectors.joining("\n"))
                + (all.size() > MAX_WARNINGS ? "<li>and " + (all.size() - MAX_WARNINGS) + " more</li>" : "");
        String page = String.format(
                template(),
                escape(Services.version()),
                escape(command),
                all.isEmpty()
                        ? "<p>No warnings.</p>"
                        : "<div class=\"warnings\"><h3>Warnings</h3><ul>" + listed + "</ul></div>",
                sections);
        AtomicOutput.write(
                file, channel -> Channels.newOutputStream(channel).write(page.getBytes(StandardCharsets.UTF_8)));
    }

    private void addFigures(String title, List<CutTally> cuts, List<ParticleSource> shown, List<String> names) {
        sections.append("<h2>").append(escape(title)).append("</h2>\n");
        cuts.forEach(
                cut -> sections.append("<p>").append(escape(Sentences.of(cut))).append("</p>\n"));
        sections.append("<div class=\"grid\">\n");
        for (Figures.Figure figure : figures(title, shown, names)) {
            sections.append("<figure><figcaption>")
                    .append(escape(figure.caption()))
                    .append("</figcaption><img alt=\"")
                    .append(escape(figure.caption()))
                    .append("\" src=\"data:image/png;base64,")
                    .append(Base64.getEncoder().encodeToString(figure.png()))
                    .append("\"></figure>\n");
        }
    }

    private List<Figures.Figure> figures(String title, List<ParticleSource> both, List<String> names) {
        if (!both.stream()
                .allMatch(beam -> Layout.cartesian(Sampling.ANY)
                        .coordinates(beam.description())
                        .equals(beam.description().coordinates()))) {
            notes.add(title + " has no figures, because its momenta are not known");
            return List.of();
        }
        List<BeamMoments> moments = both.stream()
                .map(beam -> services.one(BeamAnalyser.class).moments(beam, execution))
                .toList();
        try {
            return new Figures(both, moments, names).draw();
        } catch (LinkageError | InternalError e) {
            throw new BeamweightException(
                    "cannot draw the report: this Java has no fonts; install fontconfig and a font", e);
        }
    }

    private static String html(Table table) {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>\n");
        for (int r = 0; r < table.rows().size(); r++) {
            String tag = r == 0 ? "th" : "td";
            html.append("<tr>");
            table.rows().get(r).forEach(cell -> html.append("<" + tag + ">" + escape(cell) + "</" + tag + ">"));
            html.append("</tr>\n");
        }
        return html.append("</table></div>\n").toString();
    }

    private static String escape(String text) {
        String shown = Table.printable(text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "..." : text);
        return shown.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String template() {
        try (InputStream in = Report.class.getResourceAsStream("report.html")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
