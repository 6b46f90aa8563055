package org.beamweight.host.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stats.BeamAnalyser;
import org.beamweight.host.Services;
import org.beamweight.host.text.Sentences;
import org.beamweight.host.text.SpectrumTable;
import org.beamweight.host.text.Table;
import org.beamweight.host.text.Tables;

/** One HTML page with its images and styles inside it, and no script. It reads each beam twice. */
public final class Report {
    /** At under 900 kB of figures each, these keep the page under 5 MB. */
    private static final int MAX_BEAMS = 5;

    private static final int MAX_WARNINGS = 100;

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
        sections.append(Html.element("h2", title)).append(Html.table(table));
    }

    /** Compares two beams, and adds their figures and tables. {@code cuts} is what was removed from the first. */
    public void addBeams(
            String title, List<CutTally> cuts, ParticleSource a, ParticleSource b, String nameA, String nameB) {
        if (beams >= MAX_BEAMS) {
            beams++;
            return;
        }
        List<MeasuredBeam> both = Comparison.measure(services, a, b, note -> notes.add(title + ", " + note), execution);
        List<String> remarks = cuts.stream().map(Sentences::of).toList();
        addComparison(title, remarks, both, Comparison.of(analyser(), both, execution), List.of(nameA, nameB));
    }

    /** Adds two beams that are already compared. */
    public void addComparison(
            String title, List<String> remarks, List<MeasuredBeam> both, Comparison comparison, List<String> names) {
        if (++beams > MAX_BEAMS) {
            return;
        }
        addFigures(title, remarks, both, names);
        String tables = section(
                "Statistics",
                Tables.comparison(comparison, names.get(0), names.get(1)),
                "The standard error is the first beam's own, from its finite number of particles.");
        if (!comparison.sigmaNames().isEmpty()) {
            tables += section(
                    "Sigma differences",
                    Tables.sigmaDifference(comparison),
                    "Each entry is the change of the sigma matrix, over the first beam's two rms sizes.");
        }
        addTables(tables);
    }

    /** Measures one beam, and adds its figures and statistics. */
    public void addBeam(String title, List<CutTally> cuts, ParticleSource beam) {
        if (beams >= MAX_BEAMS) {
            beams++;
            return;
        }
        addBeam(title, cuts, new MeasuredBeam(analyser(), beam, execution));
    }

    /** Adds one beam that is already measured. */
    public void addBeam(String title, List<CutTally> cuts, MeasuredBeam beam) {
        if (++beams > MAX_BEAMS) {
            return;
        }
        List<String> remarks = new ArrayList<>(cuts.stream().map(Sentences::of).toList());
        Sentences.ofPlasma(beam.measurement()).ifPresent(remarks::add);
        addFigures(title, remarks, List.of(beam), List.of("beam"));
        Table statistics =
                Tables.columns(List.of("value"), List.of(beam.measurement().statistics()));
        addTables(section("Statistics", statistics, "")
                + beam.measurement()
                        .spectrum()
                        .flatMap(SpectrumTable::of)
                        .map(table -> section("Energy spectrum", withoutBars(table), ""))
                        .orElse(""));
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
                        .map(warning -> Html.element("li", warning))
                        .collect(Collectors.joining("\n"))
                + (all.size() > MAX_WARNINGS ? "<li>and " + (all.size() - MAX_WARNINGS) + " more</li>" : "");
        String page = String.format(
                template(),
                Html.escape(Services.version()),
                Html.escape(command),
                all.isEmpty()
                        ? "<p>No warnings.</p>"
                        : "<div class=\"warnings\"><h3>Warnings</h3><ul>" + listed + "</ul></div>",
                sections);
        AtomicOutput.write(
                file, channel -> Channels.newOutputStream(channel).write(page.getBytes(StandardCharsets.UTF_8)));
    }

    private void addFigures(String title, List<String> remarks, List<MeasuredBeam> shown, List<String> names) {
        List<Figures.Figure> figures = Figures.draw(analyser(), shown, names, execution);
        sections.append(Html.element("h2", title));
        for (String remark : remarks) {
            sections.append(Html.element("p", Character.toUpperCase(remark.charAt(0)) + remark.substring(1) + "."));
        }
        if (figures.isEmpty()) {
            sections.append(Html.element("p", "There are no figures, because no quantity of known meaning varies."));
        }
        sections.append("\n<div class=\"figures\">\n");
        figures.forEach(figure -> sections.append(Html.figure(figure)));
        sections.append("</div>\n");
    }

    private void addTables(String html) {
        sections.append("<div class=\"tables\">\n").append(html).append("</div>\n");
    }

    private BeamAnalyser analyser() {
        return services.one(BeamAnalyser.class);
    }

    private static String section(String title, Table table, String remark) {
        return "<section>" + Html.element("h3", title) + Html.table(table)
                + (remark.isEmpty() ? "" : Html.element("small", remark)) + "</section>\n";
    }

    private static Table withoutBars(Table spectrum) {
        return new Table(spectrum.rows().stream()
                .map(row -> row.subList(0, row.size() - 1))
                .toList());
    }

    private static String template() {
        try (InputStream in = Report.class.getResourceAsStream("report.html")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
