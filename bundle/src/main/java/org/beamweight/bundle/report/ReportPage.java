package org.beamweight.bundle.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.Convergence;
import org.beamweight.api.stats.Inspection;
import org.beamweight.api.stats.Report;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.text.ConvergenceTable;
import org.beamweight.text.Sentences;
import org.beamweight.text.SpectrumTable;
import org.beamweight.text.Table;
import org.beamweight.text.Tables;
import org.beamweight.text.TailTable;

/** One HTML page with its images and styles inside it, and no script. */
public final class ReportPage implements Report {
    /** At under 900 kB of figures each, these keep the page under 5 MB. */
    private static final int MAX_BEAMS = 5;

    private static final int MAX_WARNINGS = 100;

    private final String command;
    private final Scanners scanners;
    private final StringBuilder sections = new StringBuilder();
    private int beams;

    /** The scanners measure a beam again if another service has inspected it. */
    public ReportPage(String command, Scanners scanners) {
        this.command = command;
        this.scanners = scanners;
    }

    @Override
    public void addTable(String title, List<List<String>> rows) {
        sections.append(Html.element("h2", title)).append(Html.table(new Table(rows)));
    }

    @Override
    public void addComparison(
            String title, List<String> remarks, Supplier<Comparison> both, String firstName, String secondName) {
        if (++beams > MAX_BEAMS) {
            return;
        }
        Comparison comparison = both.get();
        List<String> names = List.of(firstName, secondName);
        List<Figures.Figure> figures =
                new ArrayList<>(Figures.draw(List.of(own(comparison.first()), own(comparison.second())), names));
        figures.addAll(TailFigures.draw(comparison.tails(), firstName, secondName));
        addFigures(title, remarks, figures);
        String tables = section(
                "Statistics",
                Tables.comparison(comparison, firstName, secondName),
                "The standard error is the first beam's own, from its finite number of independent particles.");
        if (!comparison.sigmaNames().isEmpty()) {
            tables += section(
                    "Sigma differences",
                    Tables.sigmaDifference(comparison),
                    "Each entry is the change of the sigma matrix, over the first beam's two rms sizes.");
        }
        if (!comparison.tails().isEmpty()) {
            tables += section(
                    "Tails",
                    TailTable.of(comparison.tails(), firstName, secondName),
                    "Each column is a share of the first beam's charge. A number in brackets counts the particles of"
                            + " a tail that has too few.");
        }
        addTables(tables);
    }

    @Override
    public void addBeam(String title, List<String> remarks, Supplier<Inspection> inspection) {
        if (++beams > MAX_BEAMS) {
            return;
        }
        MeasuredBeam beam = own(inspection.get());
        List<String> all = new ArrayList<>(remarks);
        Sentences.ofPlasma(beam.measurement()).ifPresent(all::add);
        addFigures(title, all, Figures.draw(List.of(beam), List.of("beam")));
        Table statistics =
                Tables.columns(List.of("value"), List.of(beam.measurement().statistics()));
        addTables(section("Statistics", statistics, "")
                + beam.measurement()
                        .spectrum()
                        .flatMap(SpectrumTable::of)
                        .map(table -> section("Energy spectrum", withoutBars(table), ""))
                        .orElse(""));
    }

    @Override
    public void addConvergence(String title, Convergence study) {
        if (++beams > MAX_BEAMS) {
            return;
        }
        List<String> remarks = Stream.concat(
                        ConvergenceTable.recommendation(study).stream(), Stream.of(ConvergenceTable.CAVEAT))
                .toList();
        addFigures(title, remarks, ConvergenceFigures.draw(study));
        addTables(section("Errors", ConvergenceTable.of(study), ConvergenceTable.LEGEND));
    }

    @Override
    public void write(Path file, List<String> warnings) {
        byte[] page = html(warnings).getBytes(StandardCharsets.UTF_8);
        AtomicOutput.write(file, channel -> Channels.newOutputStream(channel).write(page));
    }

    @Override
    public String html(List<String> warnings) {
        List<String> all = new ArrayList<>();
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
        return String.format(
                template(),
                Html.escape(command),
                all.isEmpty()
                        ? "<p>No warnings.</p>"
                        : "<div class=\"warnings\"><h3>Warnings</h3><ul>" + listed + "</ul></div>",
                sections);
    }

    private void addFigures(String title, List<String> remarks, List<Figures.Figure> figures) {
        sections.append(Html.element("h2", title));
        for (String remark : remarks.stream().filter(text -> !text.isEmpty()).toList()) {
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

    private MeasuredBeam own(Inspection beam) {
        return beam instanceof MeasuredBeam measured
                ? measured
                : new MeasuredBeam(beam.particles(), scanners.of(beam.particles()));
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
        try (InputStream in = ReportPage.class.getResourceAsStream("report.html")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
