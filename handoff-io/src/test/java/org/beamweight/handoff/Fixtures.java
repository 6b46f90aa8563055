package org.beamweight.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;

/** Small files of each format, built here from the formats' descriptions and not by their writers. */
final class Fixtures {
    static final String CSV = "x [mm],y [mm],pz [MeV/c],charge [pC]\n1.5,2,100,0.5\n-2.5,3,101,1.5\n";
    static final String TWO_ROW_TABLE = "# x y pz charge id\n# mm mm MeV/c pC -\n1.5 2 100 0.5 7\n-2.5 3 101 1.5 8\n";

    /** Three H- ions at 100 MHz and 0.3 mA, of which the last is lost. */
    static final String TRACEWIN_TEXT = """
            Number_of_particle Mass(MeV) Beam_energy(MeV) Beam_Frequency(MHz) Beam_courant(A) Beam_Charge
            3 939.294 3 100 0.0003 -1
            x(mm) x'(mrad) y(mm) y'(mrad) z(mm) z'(mrad) Phase(deg) Time(s) Energy(MeV) Loss
            1.5 0 0 0 2.39 0 -3.6 -1e-10 3 0
            -2.5 0 0 0 -2.39 0 3.6 1e-10 3 0
            9 0 0 0 0 0 0 0 3 12
            """;

    static final String ASTRA =
            "0 0 1 0 0 1e6 2 0 1 5\n1.5D-3 0 0.1 0 0 10 0 -1e-3 1 5\n-2.5e-3 0 -0.1 0 0 -10 0 -2e-3 1 3\n0 0 0 0 0 0 0 -1e-3 1 -15\n";
    static final String SDDS_HEADER = """
            SDDS1
            &parameter name=Charge, units=C, type=double &end
            &parameter name=Note, type=string, fixed_value="a, &end b" &end
            &parameter name=IDSlotsPerBunch, type=long &end
            &column name=x, units=m, type=double &end
            &column name=xp, type=float &end
            &column name=y, units=m, type=double &end
            &column name=yp, type=double &end
            &column name=t, units=s, type=double &end
            &column name=p, units="m$be$nc",
                type=double &end
            &column name=particleID, type=long &end
            """;
    static final String SDDS = SDDS_HEADER
            + "&data mode=ascii &end\n! page 1\n2e-12\n2\n2\n1.5e-3 0 0 0 0 100 1\n-2.5e-3 0 0 0 1e-12 101 3\n";

    static final List<ParticleFormat> FORMATS = ServiceLoader.load(ParticleFormat.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    private Fixtures() {}

    /** The two particles of {@link #SDDS}, in big-endian binary. */
    static byte[] binarySdds(boolean byColumn) {
        ByteBuffer bytes = ByteBuffer.allocate(2000)
                .put((SDDS_HEADER + "&data mode=binary, endian=big, column_major_order=" + (byColumn ? 1 : 0)
                                + " &end\n")
                        .getBytes(StandardCharsets.US_ASCII))
                .putInt(2)
                .putDouble(2e-12)
                .putInt(2);
        double[][] rows = {{1.5e-3, 0, 0, 0, 0, 100, 1}, {-2.5e-3, 0, 0, 0, 1e-12, 101, 3}};
        for (int n = 0; n < 14; n++) {
            int column = byColumn ? n / 2 : n % 7;
            double value = rows[byColumn ? n % 2 : n / 7][column];
            if (column == 1) {
                bytes.putFloat((float) value);
            } else if (column == 6) {
                bytes.putInt((int) value);
            } else {
                bytes.putDouble(value);
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    /** Two protons at 100 MHz. With a flag column, the second is lost. */
    static byte[] dst(double milliamperes, boolean flagged) {
        ByteBuffer bytes = ByteBuffer.allocate(31 + (flagged ? 112 : 96))
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 125)
                .put((byte) 100)
                .putInt(2)
                .putDouble(milliamperes)
                .putDouble(100)
                .put((byte) 125);
        for (int i = 0; i < 2; i++) {
            DoubleStream.of(i == 0 ? 0.15 : -0.25, 0, 0, 0, 0.1 * i, 3, i)
                    .limit(flagged ? 7 : 6)
                    .forEach(bytes::putDouble);
        }
        return bytes.putDouble(938.272).array();
    }

    /** Recognises a file by its content, and reads its first beam. */
    static ArraySource read(Path folder, byte[] content) throws IOException {
        Path file = Files.write(folder.resolve("beam.in"), content);
        try (ParticleFile open = formatOf(content).open(file, ReadOptions.defaults())) {
            return ArraySource.copyOf(
                    open.beams().stream().findFirst().orElseThrow(() -> new BeamweightException("no beam")));
        }
    }

    /** All beams of a file in a format that is given. */
    static List<ArraySource> read(ParticleFormat format, Path file, ReadOptions options) {
        try (ParticleFile open = format.open(file, options)) {
            return open.beams().stream().map(ArraySource::copyOf).toList();
        }
    }

    /** The given rows of a beam, as splitting or thinning leaves them. */
    static ArraySource rows(ArraySource beam, int... parents) {
        double[][] coordinates = new double[beam.description().coordinates().size()][];
        long[][] records = new long[beam.description().records().size()][];
        Arrays.setAll(
                coordinates,
                c -> IntStream.of(parents)
                        .mapToDouble(i -> beam.coordinate(c)[i])
                        .toArray());
        Arrays.setAll(
                records,
                r -> IntStream.of(parents).mapToLong(i -> beam.record(r)[i]).toArray());
        return new ArraySource(
                beam.description(),
                coordinates,
                IntStream.of(parents).mapToDouble(i -> beam.weights()[i]).toArray(),
                records,
                new byte[parents.length]);
    }

    static ParticleSource changed(ParticleSource beam, UnaryOperator<BeamDescription.Builder> change) {
        return beam.describedAs(change.apply(beam.description().toBuilder()).build());
    }

    static ParticleFormat formatOf(byte[] content) {
        List<ParticleFormat> found =
                FORMATS.stream().filter(format -> format.recognises(content)).toList();
        assertThat(found).hasSizeLessThan(2);
        return found.stream().findFirst().orElseThrow(() -> new BeamweightException("not recognised"));
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
