package org.beamweight.bundle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stats.Comparison;
import org.beamweight.api.stats.Report;
import org.beamweight.bundle.inspect.MeasuredBeam;
import org.beamweight.text.Sentences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    @Test
    void thePageDoesNotDependOnTheThreadsAndReadsEachBeamTwice() throws IOException {
        Counted source = new Counted(Beams.bunch(400_000), new AtomicLong());

        String page = page(source, new Execution(1, Progress.NONE));

        assertThat(source.rows)
                .as("with the eight blocks that set the frame of the tails")
                .hasValueBetween(800_000, 800_000 + 8 * 16_384);
        assertThat(page(source, new Execution(3, Progress.NONE))).isEqualTo(page);
        assertThat(page)
                .contains("Tail in Jx", "tails, after / before", "Bunching spectrum")
                .contains("The cut 'z &lt; 0' removed 12 particles (2.50000 nC, 25.00% of the charge) and kept 7.");
    }

    @Test
    void aPlasmaIsGivenACutToTry() {
        List<MeasuredBeam> beams = Beams.measured(Beams.plasma(1000, 5), Beams.bunch(1000));

        // The bunch is at 102 MeV.
        assertThat(Sentences.ofPlasma(beams.get(0).measurement()).orElseThrow()).contains("--where 'Ekin > 30MeV'");
        assertThat(Sentences.ofPlasma(beams.get(1).measurement())).isEmpty();
    }

    @Test
    void drawingCanBeCancelled() {
        AtomicBoolean drawing = new AtomicBoolean();
        Progress progress = new Progress() {
            @Override
            public void report(String step, double fraction) {
                drawing.compareAndSet(false, step.equals("drawing the report"));
            }

            @Override
            public boolean cancelled() {
                return drawing.get();
            }
        };

        assertThatThrownBy(() -> page(Beams.bunch(100), new Execution(0, progress)))
                .isInstanceOf(CancelledException.class);
    }

    @Test
    void doublingXChangesItsRowOfTheSigmaMatrix() {
        ArraySource wide = Beams.bunch(20_000);
        for (int i = 0; i < 20_000; i++) {
            wide.coordinate(0)[i] *= 2;
        }

        Comparison comparison = compare(Beams.bunch(20_000), wide, new ArrayList<>());

        assertThat(comparison.sigmaNames()).containsExactly("x", "y", "z", "px", "py", "pz");
        assertThat(comparison.sigmaDifference().get(0).get(0)).isCloseTo(3, within(1e-9));
        assertThat(comparison.sigmaDifference().get(0).get(3))
                .as("the correlation")
                .isCloseTo(2 / Math.sqrt(5), within(0.01));
        assertThat(comparison.sigmaDifference().get(3).get(3)).isCloseTo(0, within(1e-9));
    }

    @Test
    void beamsWithoutMomentaAreComparedInTheirOwnCoordinates() {
        Comparison comparison = compare(
                Beams.of(Beams.electrons(Quantity.OTHER), 9, (i, random) -> new double[] {i}),
                Beams.of(Beams.electrons(Quantity.OTHER), 9, (i, random) -> new double[] {3 * i}),
                new ArrayList<>());

        assertThat(comparison.sigmaNames()).containsExactly("other");
        assertThat(comparison.sigmaDifference().get(0).get(0)).isCloseTo(8, within(1e-9));
    }

    @Test
    void aSnapshotIsDriftedToAScreenUnlessItIsAPlasma() {
        ArraySource screen = Beams.of(Beams.electrons(Quantity.T, Quantity.UZ), 9, (i, random) -> new double[] {i, 9});
        List<String> notes = new ArrayList<>();

        assertThat(compare(Beams.bunch(100), screen, notes).sigmaNames())
                .contains("t")
                .doesNotContain("z");
        assertThat(notes).singleElement().asString().startsWith("first beam: drifted");
        assertThat(compare(Beams.plasma(100, 1), screen, notes).sigmaNames()).contains("z");
        assertThat(notes).last().asString().contains("not drifted", "--where");
    }

    private static Comparison compare(ParticleSource a, ParticleSource b, List<String> notes) {
        return Beams.INSPECTOR.compare(a, b, notes::add, Execution.DEFAULT);
    }

    private String page(ParticleSource source, Execution execution) throws IOException {
        Report report = Beams.INSPECTOR.report("command");
        CutTally cut = new CutTally("z < 0", 12, 7, 0.25, OptionalDouble.of(2.5e-9));
        report.addComparison(
                "title",
                List.of(Sentences.of(cut)),
                () -> Beams.INSPECTOR.compare(source, Beams.bunch(5000), note -> {}, execution),
                "before",
                "after");
        report.write(folder.resolve("page.html"), List.of());
        return Files.readString(folder.resolve("page.html"));
    }

    private record Counted(ParticleSource source, AtomicLong rows) implements ParticleSource {
        @Override
        public BeamDescription description() {
            return source.description();
        }

        @Override
        public void read(long firstRow, int count, ParticleBlock block) {
            rows.addAndGet(count);
            source.read(firstRow, count, block);
        }
    }
}
