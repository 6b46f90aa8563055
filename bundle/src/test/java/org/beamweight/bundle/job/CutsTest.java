package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beamweight.bundle.job.Dumps.MC;
import static org.beamweight.bundle.job.Dumps.where;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Quantity;
import org.beamweight.api.Units;
import org.beamweight.api.job.JobBeam;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobOutcome;
import org.beamweight.api.job.JobService;
import org.beamweight.api.reweight.ReweightRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CutsTest {
    private static final JobService JOBS = new ClassPathJobs();
    private static final ArraySource DUMP = Dumps.plasma(20_000, 100);
    private static final double[] X = DUMP.coordinate(0);
    private static final double[] Y = DUMP.coordinate(1);
    private static final double[] Z = DUMP.coordinate(2);
    private static final double[] PZ = DUMP.coordinate(5);

    private final List<String> warnings = new ArrayList<>();

    static Stream<Arguments> cuts() {
        return Stream.of(
                cut("uz > 5", i -> i % 100 == 0),
                cut("Ekin > 10MeV", i -> i % 100 == 0),
                cut("pz <= 0", i -> PZ[i] <= 0),
                cut("rho < 0.02mm", i -> Math.hypot(X[i], Y[i]) < 2e-5),
                cut("-5um < x < 5 um", i -> Math.abs(X[i]) < 5e-6),
                cut("x > 0 or y > 0 and not z > 1mm", i -> X[i] > 0 || Y[i] > 0 && Z[i] <= 1e-3),
                cut("(x > 0 or y > 0) and id != 7", i -> (X[i] > 0 || Y[i] > 0) && i != 7),
                cut("x^2 + y^2 > (10um)^2", i -> Math.hypot(X[i], Y[i]) > 1e-5),
                cut("pz > 50MeV/c", i -> PZ[i] > 50e6 * Units.EV_PER_C),
                cut("w >= 1500", i -> DUMP.weights()[i] >= 1500));
    }

    @ParameterizedTest
    @MethodSource("cuts")
    void keepsTheRowsForWhichItHolds(String cut, IntPredicate holds) {
        JobBeam beam = JOBS.select(DUMP, where(cut), warnings::add);

        long[] expected =
                IntStream.range(0, X.length).filter(holds).asLongStream().toArray();
        double removedWeight = IntStream.range(0, X.length)
                .filter(holds.negate())
                .mapToDouble(i -> DUMP.weights()[i])
                .sum();
        assertThat(ArraySource.copyOf(beam.particles()).record(0)).isEqualTo(expected);
        assertThat(beam.cuts().get(0).removedCount()).isEqualTo(X.length - expected.length);
        assertThat(beam.cuts().get(0).removedCoulombs().orElseThrow())
                .isCloseTo(removedWeight * Units.E, withinPercentage(1e-9));
    }

    @Test
    void aMeanIsWeightedAndOverWhatEarlierCutsLeft() {
        double mean = Dumps.mean(select(DUMP, where("uz > 5")), 5);

        ArraySource found = select(DUMP, where("uz > 5", "pz > mean(pz)"));

        assertThat(mean / MC).isCloseTo(100, within(1.0));
        assertThat(found.record(0))
                .isEqualTo(IntStream.range(0, X.length)
                        .filter(i -> PZ[i] > mean)
                        .asLongStream()
                        .toArray());
    }

    @Test
    void aLargeCutIsAViewThatCanBeReadAnywhere() {
        ArraySource dump = Dumps.plasma(700_000, 100);
        int[] rows = IntStream.range(0, 700_000)
                .filter(i -> i < 100_000 || i % 100 != 0)
                .toArray();

        ParticleSource view =
                JOBS.select(dump, where("id < 100000 or uz < 5"), warnings::add).particles();

        assertThat(view).isNotInstanceOf(ArraySource.class);
        assertThat(view.description().count()).isEqualTo(rows.length);
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            ParticleBlock.Content content = ParticleBlock.Content.values()[trial % 4];
            ParticleBlock block = new ParticleBlock(view.description(), 20_000, content);
            int count = 1 + random.nextInt(20_000);
            int first = trial == 0 ? rows.length - count : random.nextInt(rows.length - count);
            view.read(first, count, block);
            assertThat(IntStream.range(0, count)
                            .filter(i -> block.weights()[i] != dump.weights()[rows[first + i]]
                                    || content.hasCoordinates()
                                            && block.coordinates()[5][i] != dump.coordinate(5)[rows[first + i]]
                                    || content.hasRecords() && block.records()[0][i] != rows[first + i]))
                    .isEmpty();
        }
    }

    @Test
    void aSourceTooLargeToMarkIsCutAsItIsRead() {
        ParticleSource huge = new ParticleSource() {
            @Override
            public BeamDescription description() {
                return BeamDescription.named("beam")
                        .coordinates(Quantity.X)
                        .count(280_000_000)
                        .build();
            }

            @Override
            public void read(long firstRow, int rows, ParticleBlock block) {
                for (int i = 0; i < rows; i++) {
                    block.weights()[i] = ((firstRow + i) & 63) == 5 ? firstRow + i : 0;
                }
            }
        };

        ParticleSource view = JOBS.select(huge, where("w > 0"), warnings::add).particles();

        ParticleBlock block = new ParticleBlock(view.description(), 5000, ParticleBlock.Content.WEIGHTS);
        view.read(4_370_000, 5000, block);
        assertThat(view.description().count()).isEqualTo(4_375_000);
        assertThat(block.weights())
                .isEqualTo(IntStream.range(4_370_000, 4_375_000)
                        .mapToDouble(k -> 64.0 * k + 5)
                        .toArray());
    }

    @Test
    void aRowThatIsCutIsNotLost() {
        ArraySource dump = Dumps.plasma(2000, 10);
        dump.status()[10] = ParticleBlock.LOST;
        dump.status()[11] = ParticleBlock.LOST;

        JobOutcome outcome = JOBS.reweight(
                dump, where("uz > 5"), ReweightRequest.defaults().withCount(50).withKeepLost(true), warnings::add);

        assertThat(outcome.particles().description().count()).isEqualTo(51);
    }

    @Test
    void aPercentageCountsWhatIsLeft() {
        JobOutcome outcome =
                JOBS.reweight(DUMP, where("uz > 5"), ReweightRequest.defaults().with("count", "50%"), warnings::add);

        assertThat(outcome.particles().description().count()).isEqualTo(100);
    }

    @Test
    void theWarningOfAStarvedBunchNamesACutThatTakesItOut() {
        JOBS.reweight(DUMP, JobOptions.defaults(), ReweightRequest.defaults().withCount(1000), warnings::add);

        String warning = warnings.stream()
                .filter(text -> text.contains("of the energy"))
                .findFirst()
                .orElseThrow();
        String cut = warning.replaceFirst(".*--where '(.*)'", "$1");
        assertThat(select(DUMP, where(cut)).record(0)).hasSize(200);
    }

    @Test
    void aPlasmaWithNoBunchGetsNoSuchWarning() {
        JOBS.reweight(DUMP, where("uz < 5"), ReweightRequest.defaults().withCount(1000), warnings::add);

        assertThat(warnings).noneMatch(text -> text.contains("of the energy"));
    }

    @Test
    void weightsTakeTheSameNames() {
        ReweightRequest request = ReweightRequest.defaults().withCount(300).withWeights("1/gamma");

        ArraySource result = ArraySource.copyOf(JOBS.reweight(DUMP, JobOptions.defaults(), request, warnings::add)
                .particles());

        // A hundredth of the charge, with gamma 100 against 1.125, gets 100 / (100 + 99 * 1.125) of the particles.
        assertThat(Arrays.stream(result.coordinate(5)).filter(pz -> pz > 5 * MC).count())
                .isBetween(130L, 154L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x > 0 and enrgy > 5MeV | at character 11: unknown name 'enrgy' | Ekin, E",
                "Ekin > 50 | at character 8: | has no unit",
                "x > 5MeV | at character 5: | is a length, but 5MeV is an energy",
                "uz > 5furlong | at character | furlong",
                "uz | at character 1: | no condition",
                "uz > 5 and | at character | expected",
                "exp(x) > 1 | at character 5: | pure number",
                "Ekin > 1GeV | leaves no particle: Ekin ranges from | GeV"
            })
    void aBadCutIsShownWithItsPlaceAndItsCause(String cut, String place, String cause) {
        assertThatThrownBy(() -> JOBS.select(DUMP, where(cut), warnings::add))
                .isInstanceOf(BeamweightException.class)
                .hasMessageContainingAll("'" + cut + "'", place, cause);
    }

    @Test
    void limitsLengthAndNesting() {
        assertThatThrownBy(() -> JOBS.check(where("x+".repeat(600) + "x > 0")))
                .hasMessageContaining("the limit is 1000");
        for (String opening : List.of("(", "-", "not ", "abs(")) {
            assertThatThrownBy(() -> JOBS.check(where(opening.repeat(100) + "x > 0")))
                    .hasMessageContaining("limit of 64");
        }
    }

    @Test
    void anyTextIsACutOrGetsAMessage() {
        String[] pieces =
                ("x,uz,Ekin,id,w,r,0,5,1e308,.,2um,3MeV,/c,e,mean(,sigma(,abs(,max(,(,),),<,>,>=,==,=,!, and , or ,not ,"
                                + "+,-,*,**,/,^,\",',\u00b5,\u0000, ,%s")
                        .split(",");
        List<String> sound = cuts().map(cut -> (String) cut.get()[0]).toList();
        ArraySource beam = Dumps.plasma(20, 4);
        Random random = new Random(3);
        int accepted = 0;
        for (int trial = 0; trial < 4000; trial++) {
            StringBuilder text = new StringBuilder(trial % 4 == 0 ? "" : sound.get(random.nextInt(sound.size())));
            for (int edits = 1 + random.nextInt(trial % 4 == 0 ? 12 : 2); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at,
                        at + random.nextInt(3),
                        random.nextInt(20) == 0 ? "," : pieces[random.nextInt(pieces.length)]);
            }
            try {
                JOBS.select(beam, where(text.toString()), warnings::add);
                accepted++;
            } catch (BeamweightException refused) {
                assertThat(refused.getMessage())
                        .as(text.toString())
                        .containsAnyOf("at character", "leaves no particle", "not finite", "needs");
                assertThat(refused).hasNoCause();
            }
        }
        assertThat(accepted).isBetween(100, 2000);
    }

    private ArraySource select(ParticleSource beam, JobOptions options) {
        return ArraySource.copyOf(JOBS.select(beam, options, warnings::add).particles());
    }

    private static Arguments cut(String text, IntPredicate holds) {
        return Arguments.of(text, holds);
    }
}
