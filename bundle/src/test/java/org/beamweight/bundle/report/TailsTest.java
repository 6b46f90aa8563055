package org.beamweight.bundle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.stats.Measurement;
import org.beamweight.api.stats.Tail;
import org.beamweight.api.stats.TailSummary;
import org.beamweight.bundle.ReweightingService;
import org.beamweight.bundle.inspect.AssessedResult;
import org.beamweight.bundle.scan.ThreadScanner;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.tails.TailCounts;
import org.beamweight.bundle.tails.TailTap;
import org.beamweight.bundle.tails.TailWatch;
import org.beamweight.text.Tables;
import org.junit.jupiter.api.Test;

class TailsTest {
    private static final ArraySource GAUSSIAN = beam(110_000, i -> 1);

    private final Reweighter reweighter = new ReweightingService();

    @Test
    void theEdgesAreThoseOfAGaussianWhateverItsStrays() {
        List<Tail> tails = thin(beam(110_000, i -> i % 40_000 == 7 ? 1e4 : 1), 2000, "uniform")
                .tails()
                .tails();

        assertThat(tails).extracting(Tail::quantity).containsOnly("Jx", "Jy", "x", "y", "Ekin");
        assertThat(tails).extracting(Tail::level).containsOnly(1e-2, 1e-3, 1e-4);
        // The action of a Gaussian is exponential, with the emittance as its mean.
        assertThat(find(tails, "Jx", 1e-2).edgeSI()).isCloseTo(1e-8 * Math.log(100), withinPercentage(4));
        assertThat(find(tails, "Jy", 1e-3).edgeSigmas()).isCloseTo(Math.sqrt(2 * Math.log(1000)), withinPercentage(4));
        assertThat(find(tails, "x", 1e-2).edgeSI()).isCloseTo(2.576 * 20e-6, withinPercentage(2));
    }

    @Test
    void aComparisonSeesTheChargeThatWasScrapedOff() {
        ArraySource scraped = ArraySource.copyOf(GAUSSIAN);
        for (int i = 0; i < scraped.weights().length; i++) {
            scraped.status()[i] =
                    Math.abs(scraped.coordinate(0)[i]) > 3 * 20e-6 ? ParticleBlock.LOST : ParticleBlock.ALIVE;
        }

        List<Tail> tails = Beams.INSPECTOR
                .compare(GAUSSIAN, scraped, note -> {}, Execution.DEFAULT)
                .tails();

        assertThat(find(tails, "x", 1e-2).shareAfter()).isCloseTo(0.01 - 0.0027, within(6e-4));
        assertThat(find(tails, "x", 1e-3).countAfter()).isZero();
        assertThat(find(tails, "y", 1e-3).shareAfter()).isCloseTo(1e-3, withinPercentage(6));
    }

    @Test
    void anOrdinaryThinningHasAdviceButNoWarningAndAHaloHasBoth() {
        ReweightResult ordinary = thin(GAUSSIAN, 2000, "uniform");
        ReweightResult halo = thin(beam(110_000, i -> i % 1000 == 0 ? 6 : 1), 2000, "uniform");

        assertThat(ordinary.warnings()).noneMatch(warning -> warning.contains("tails from"));
        assertThat(ordinary.tails().advice()).isPresent();
        assertThat(halo.warnings())
                .anyMatch(warning -> warning.contains(
                        "--weights '" + halo.tails().advice().orElseThrow().weights() + "'"));
        assertThat(thin(Beams.bunch(5000), 2500, "uniform").tails().advice()).isEmpty();
    }

    @Test
    void theAdvisedWeightsKeepEveryTail() {
        List<ArraySource> sources = List.of(
                GAUSSIAN,
                beam(110_000, i -> i % 1000 == 0 ? 6 : 1),
                beam(110_000, i -> i % 40_000 == 7 ? 30 : 1),
                beam(110_000, i -> Math.pow((i * 7919L % 110_000 + 0.5) / 110_000, -0.25)));
        for (ArraySource source : sources) {
            TailSummary.Advice advice = thin(source, source == GAUSSIAN ? 300 : 2000, "uniform")
                    .tails()
                    .advice()
                    .orElseThrow();

            TailSummary kept =
                    thin(source, (int) advice.count(), advice.weights()).tails();

            assertThat(advice.count()).as(advice.weights()).isLessThan(4000);
            assertThat(kept.advice()).as(advice.weights()).isEmpty();
            assertThat(kept.tails()).as(advice.weights()).hasSizeGreaterThan(12).allSatisfy(tail -> {
                // The last tail has eleven of the source's particles, some of which lie right at its edge.
                double factor = tail.countBefore() < 50 ? 2 : 1.25;
                assertThat(tail.shareAfter() / tail.shareBefore()).isBetween(1 / factor, factor);
            });
        }
    }

    @Test
    void theTailsCostASampleAndNoPassOverTheSource() {
        ArraySource source = Beams.bunch(400_000);
        AtomicLong rowsRead = new AtomicLong();
        ParticleSource counted = new ParticleSource() {
            @Override
            public BeamDescription description() {
                return source.description();
            }

            @Override
            public void read(long firstRow, int rows, ParticleBlock block) {
                rowsRead.addAndGet(block.content().hasCoordinates() ? rows : 0);
                source.read(firstRow, rows, block);
            }
        };
        ReweightRequest request = ReweightRequest.defaults().withCount(500);

        TailSummary tails = reweighter.reweight(counted, request.withThreads(3)).tails();

        assertThat(rowsRead).hasValueBetween(400_000, 400_000 + 8 * 16_384);
        assertThat(reweighter.reweight(source, request.withThreads(1)).tails()).isEqualTo(tails);
    }

    @Test
    void aBeamThatIsBeingWrittenIsNotReadAgainForItsTails() {
        Workers workers = new Workers(Execution.DEFAULT);
        ArraySource beam = Beams.bunch(20_000);
        TailCounts source = TailWatch.of(new ThreadScanner(beam, workers)).counts(1);
        TailTap whole = new TailTap(beam, 1e9, source);
        TailTap partly = new TailTap(beam, 1e9, source);
        ParticleBlock block = new ParticleBlock(beam.description(), 20_000, ParticleBlock.Content.ALL);
        for (int[] range : new int[][] {{15_000, 5000}, {0, 7000}, {0, 9000}, {7000, 8000}, {0, 20_000}}) {
            whole.read(range[0], range[1], block);
        }
        partly.read(0, 7000, block);
        TailCounts readAgain = partly.counts(workers);
        Arrays.fill(beam.coordinate(0), 0);

        assertThat(whole.counts(workers).beside(readAgain)).isNotEmpty().allSatisfy(tail -> {
            assertThat(tail.countAfter()).isEqualTo(tail.countBefore());
            assertThat(tail.shareAfter()).isEqualTo(tail.shareBefore());
        });
    }

    @Test
    void aPlasmaHasNoTails() {
        assertThat(thin(Beams.plasma(5000, 50), 500, "uniform").tails()).isEqualTo(TailSummary.NONE);
    }

    @Test
    void aSplitIsWorthItsSourceThroughAnotherSplitAndAThinning() {
        ArraySource source = Beams.bunch(1000);
        ReweightResult split = thin(source, 10_000, "uniform");
        ReweightResult again = thin(split.particles(), 20_000, "uniform");
        Measurement measured =
                Beams.INSPECTOR.inspect(again.asSource(), Execution.DEFAULT).measurement();

        assertThat(again.independentCount()).isCloseTo(1000, withinPercentage(1));
        assertThat(measured.value("independent_count")).isCloseTo(1000, withinPercentage(1));
        assertThat(Tables.find(measured.statistics(), "mean_x").orElseThrow().uncertainty())
                .isCloseTo(20e-6 / Math.sqrt(1000), withinPercentage(25));
        assertThat(thin(again.asSource(), 5000, "uniform").independentCount()).isBetween(800.0, 1000.0);
        assertThat(thin(source, 500, "uniform").asSource().description().independentShare())
                .isEqualTo(1);
    }

    @Test
    void theAssessedResultPassesOnAllThatAResultHas() {
        assertThat(ReweightResult.class.getMethods())
                .allSatisfy(method -> assertThat(AssessedResult.class
                                .getMethod(method.getName(), method.getParameterTypes())
                                .getDeclaringClass())
                        .as(method.getName())
                        .isEqualTo(AssessedResult.class));
    }

    /** A tilted Gaussian with an emittance of 1e-8 m in x, in which each particle's amplitudes are scaled. */
    private static ArraySource beam(int count, IntToDoubleFunction scale) {
        BeamDescription.Builder beam =
                Beams.electrons(Quantity.X, Quantity.XP, Quantity.Y, Quantity.YP, Quantity.T, Quantity.KINETIC_ENERGY);
        return Beams.of(beam, count, (i, random) -> {
            double s = scale.applyAsDouble(i);
            double x = random.nextGaussian();
            return new double[] {
                s * 20e-6 * x,
                s * 5e-4 * (random.nextGaussian() + 2 * x),
                1e-3 + s * 1e-5 * random.nextGaussian(),
                s * 1e-4 * random.nextGaussian(),
                1e-12 * random.nextGaussian(),
                (1000 + s * 0.01 * random.nextGaussian()) * Units.MEV
            };
        });
    }

    private ReweightResult thin(ParticleSource source, int count, String weights) {
        return reweighter.reweight(
                source, ReweightRequest.defaults().withCount(count).withWeights(weights));
    }

    private static Tail find(List<Tail> tails, String quantity, double level) {
        return tails.stream()
                .filter(tail -> tail.quantity().equals(quantity) && tail.level() == level)
                .findFirst()
                .orElseThrow();
    }
}
