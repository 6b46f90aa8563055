package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.CancelledException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;
import org.beamweight.api.io.AtomicOutput;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.api.job.JobListener;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.job.JobSummary;
import org.beamweight.api.reweight.ReweightRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The job from file to file, with a format that keeps its beams in a map. */
class TransferTest {
    private static final ReweightRequest THIN = ReweightRequest.defaults().withCount(100);

    @TempDir
    Path folder;

    private final Map<Path, List<ParticleSource>> files = new HashMap<>();
    private final Map<String, String> provenance = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private Set<Layout.Trait> traits = Set.of(Layout.Trait.HOLDS_MANY_BEAMS);
    private long freeBytes;
    private final JobService jobs = new ClassPathJobs() {
        @Override
        public List<ParticleFormat> formats() {
            return List.of(new Remembered());
        }

        @Override
        protected long freeBytes(Path file) {
            return freeBytes;
        }
    };

    @Test
    void cutsConvertsReweightsAndRecordsWhatItDid() throws IOException {
        Path out = folder.resolve("out.map");

        JobSummary summary = jobs.reweight(
                store("in.map", Dumps.plasma(5000, 10)),
                out,
                Dumps.where("uz > 5", "rho < 1mm").with("recentre", "t"),
                THIN,
                warnings::add);

        ArraySource written = ArraySource.copyOf(files.get(out).get(0));
        assertThat(written.weights()).hasSize(100);
        assertThat(written.coordinate(Kinematics.Z)).containsOnly(written.coordinate(Kinematics.Z)[0]);
        assertThat(Dumps.mean(written, Kinematics.T)).isCloseTo(0, within(1e-25));
        assertThat(summary).isEqualTo(new JobSummary("map", List.of(out), List.of("load out.map")));
        assertThat(provenance)
                .containsEntry("where", "uz > 5; rho < 1mm")
                .containsEntry("recentre", "t")
                .containsEntry("count", "100");
    }

    /** The cut leaves 500 particles, and 1,000 of them in seven coordinates take 28,000 bytes or more. */
    @ParameterizedTest
    @CsvSource({"1001, 28000, false", "201%, 28000, false", "200%, 28000, true", "neq, 1000, false", "neq, 28000, true"
    })
    void aCountInAnyFormIsCheckedAgainstTheFreeDisk(String count, long free, boolean fits) throws IOException {
        Path in = store("in.map", Dumps.plasma(5000, 10));
        Path out = folder.resolve("out.map");
        freeBytes = free;

        Throwable refusal = catchThrowable(
                () -> jobs.reweight(in, out, Dumps.where("uz > 5"), THIN.with("count", count), warnings::add));

        assertThat(files.containsKey(out)).isEqualTo(fits);
        assertThat(String.valueOf(refusal)).contains(fits ? "null" : "MB free; ask for fewer");
    }

    @Test
    void theBeamsOfOneFileShareTheFreeDisk() throws IOException {
        ArraySource bunch = Dumps.plasma(500, 1);
        Path in = store(
                "in.map",
                bunch,
                bunch.describedAs(bunch.description().toBuilder()
                        .name("twin")
                        .path("twin")
                        .build()));
        freeBytes = 20_000;

        assertThatThrownBy(() -> jobs.reweight(
                        in,
                        folder.resolve("out.map"),
                        JobOptions.defaults(),
                        ReweightRequest.defaults(),
                        warnings::add))
                .hasMessageContaining("with the file's other beams");
    }

    @Test
    void aSpeciesThatACutEmptiesIsSkippedWithAWarning() throws IOException {
        ArraySource bunch = Dumps.plasma(500, 1);
        ArraySource cold = Dumps.plasma(500, 1000);
        ParticleSource ions = cold.describedAs(
                cold.description().toBuilder().name("ions").path("ions").build());
        Path out = folder.resolve("out.map");

        jobs.convert(store("in.map", ions, bunch), out, Dumps.where("uz > 5 and id > 0"), warnings::add);

        assertThat(files.get(out))
                .singleElement()
                .matches(beam -> beam.description().count() == 499);
        assertThat(warnings).anyMatch(warning -> warning.startsWith("skipped") && warning.contains("ions"));
    }

    @Test
    void aPlasmaOnItsWayToAPlaneIsRefusedWithACutThatWorks() throws IOException {
        Path in = store("in.map", Dumps.plasma(5000, 100));
        Path out = folder.resolve("out.map");

        String refusal = catchThrowable(() -> jobs.convert(in, out, JobOptions.defaults(), warnings::add))
                .getMessage();
        assertThat(out).doesNotExist();
        jobs.convert(in, out, Dumps.where(refusal.replaceFirst(".*--where '([^']*)'.*", "$1")), warnings::add);

        assertThat(files.get(out))
                .singleElement()
                .matches(beam -> beam.description().count() == 50);
    }

    @Test
    void aBunchWithAFewStragglersIsRefusedWithACutOfOnlyThose() throws IOException {
        ArraySource bunch = Dumps.plasma(500, 1);
        bunch.coordinate(5)[7] *= -1;
        Path in = store("in.map", bunch);

        assertThatThrownBy(() -> jobs.convert(in, folder.resolve("out.map"), JobOptions.defaults(), warnings::add))
                .hasMessageContainingAll("row 7", "--where 'pz > 0'");
    }

    @ParameterizedTest
    @CsvSource({
        "driver, 5, witness, 5, --species witness",
        "beam, 5, beam, 10, --iteration 10",
        "driver, 5, Hydrogen 1+, 10, --species 'Hydrogen 1+' --iteration 10",
        "beam, 5, beam, 5, --species /second"
    })
    void severalBeamsForAFileOfOneAreRefusedWithTheOptionsThatPickOne(
            String first, long firstIteration, String second, long secondIteration, String options) throws IOException {
        Path in = store("in.map", named(first, "/first", firstIteration), named(second, "/second", secondIteration));
        traits = Set.of();

        assertThatThrownBy(() -> jobs.convert(in, folder.resolve("out.map"), JobOptions.defaults(), warnings::add))
                .hasMessageContaining("(for the last, " + options + ") from /first, /second");
    }

    @Test
    void aConversionSaysWhichOfTwoFormsOfTheEnergyItGoesBy() throws IOException {
        BeamDescription twice = Dumps.ELECTRONS.toBuilder()
                .coordinates(Quantity.X, Quantity.GAMMA, Quantity.UZ)
                .records(List.of())
                .build();
        Path in =
                store("in.map", new ArraySource(twice, new double[][] {{0, 1}, {50, 50}, {100, 100}}, new double[] {1, 1
                }));
        Path out = folder.resolve("out.map");

        jobs.convert(in, out, JobOptions.defaults(), warnings::add);

        ArraySource written = ArraySource.copyOf(files.get(out).get(0));
        double[][] columns = IntStream.range(
                        0, written.description().coordinates().size())
                .mapToObj(written::coordinate)
                .toArray(double[][]::new);
        assertThat(new Kinematics(written.description()).of(columns, 1).get(Variable.UZ)[0])
                .isCloseTo(100, within(1e-9));
        assertThat(warnings).contains("the conversion goes by uz, and does not check that against gamma");
    }

    private static ParticleSource named(String name, String path, long iteration) {
        return Dumps.plasma(10, 1)
                .describedAs(Dumps.ELECTRONS.toBuilder()
                        .name(name)
                        .path(path)
                        .iteration(iteration)
                        .count(10)
                        .build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cutting", "converting", "weighing"})
    void anyStepCanBeCancelledAndLeavesNoFile(String last) throws IOException {
        Path in = store("in.map", Dumps.plasma(5000, 10));
        Path out = folder.resolve("out.map");
        Set<String> steps = ConcurrentHashMap.newKeySet();
        Progress progress = new Progress() {
            @Override
            public void report(String step, double fraction) {
                steps.add(step);
            }

            @Override
            public boolean cancelled() {
                return steps.contains(last);
            }
        };

        assertThatThrownBy(() ->
                        jobs.reweight(in, out, Dumps.where("uz > 5"), THIN, JobListener.of(warnings::add, progress)))
                .isInstanceOf(CancelledException.class);
        assertThat(out).doesNotExist();
    }

    @Test
    void oneThreadIsOneThreadInEveryStep() throws IOException {
        ArraySource beam = Dumps.plasma(300_000, 1);
        Set<String> readers = ConcurrentHashMap.newKeySet();
        Path in = store(
                "in.map",
                reading(beam, first -> readers.add(Thread.currentThread().getName())));

        jobs.reweight(in, folder.resolve("out.map"), Dumps.where("uz > 5").with("threads", "1"), THIN, warnings::add);

        readers.remove(Thread.currentThread().getName());
        assertThat(readers).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void aCheckedExceptionFromTheSourceFailsTheCall(int threads) {
        IOException failure = new IOException("the disk is gone");
        ParticleSource failing = reading(Dumps.plasma(300_000, 1), first -> {
            if (first > 200_000) {
                TransferTest.<RuntimeException>throwUndeclared(failure);
            }
        });

        assertThatThrownBy(
                        () -> jobs.reweight(failing, JobOptions.defaults(), THIN.withThreads(threads), warnings::add))
                .isInstanceOf(BeamweightException.class)
                .hasCause(failure);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void throwUndeclared(Throwable failure) throws T {
        throw (T) failure;
    }

    private static ParticleSource reading(ParticleSource beam, LongConsumer beforeRead) {
        return new ParticleSource() {
            @Override
            public BeamDescription description() {
                return beam.description();
            }

            @Override
            public void read(long firstRow, int rows, ParticleBlock block) {
                beforeRead.accept(firstRow);
                beam.read(firstRow, rows, block);
            }
        };
    }

    private Path store(String name, ParticleSource... beams) throws IOException {
        files.put(folder.resolve(name), List.of(beams));
        return Files.writeString(folder.resolve(name), "map");
    }

    private final class Remembered implements ParticleFormat {
        @Override
        public String name() {
            return "map";
        }

        @Override
        public Sampling sampling() {
            return Sampling.SCREEN;
        }

        @Override
        public Set<Trait> traits() {
            return traits;
        }

        @Override
        public List<Coordinate> coordinates(BeamDescription beam) {
            return Layout.cartesian(Sampling.SCREEN).coordinates(beam);
        }

        @Override
        public List<String> extensions() {
            return List.of("map");
        }

        @Override
        public boolean recognises(byte[] head) {
            return true;
        }

        @Override
        public ParticleFile open(Path file, ReadOptions options) {
            return new ParticleFile() {
                @Override
                public List<ParticleSource> beams() {
                    return files.get(file);
                }

                @Override
                public void close() {}
            };
        }

        @Override
        public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
            files.put(
                    file,
                    beams.stream().<ParticleSource>map(ArraySource::copyOf).toList());
            provenance.putAll(options.provenance());
            options.deck().accept("load " + file.getFileName());
            AtomicOutput.write(file, channel -> channel.write(StandardCharsets.UTF_8.encode("map")));
        }
    }
}
