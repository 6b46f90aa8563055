package org.beamweight.handoff.elegant;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.WeightUnit;
import org.beamweight.handoff.Numbers;
import org.beamweight.handoff.Spool;
import org.beamweight.handoff.TextLines;
import org.beamweight.handoff.elegant.SddsHeader.Definition;
import org.jspecify.annotations.Nullable;

/** Parses each page of an SDDS file into a beam. */
final class ElegantReader {
    private static final int MAX_PAGES = 100_000;

    private final SddsHeader header;
    private final int[] coordinateColumns;
    private final int[] recordColumns;

    private ElegantReader(SddsHeader header, Spool spool) {
        this.header = header;
        coordinateColumns =
                ElegantFormat.COLUMNS.stream().mapToInt(this::require).toArray();
        List<Integer> others = new ArrayList<>();
        for (int c = 0; c < header.columns.size(); c++) {
            Definition column = header.columns.get(c);
            // dt is t less its mean, and resampling would make it stale.
            if (!column.type().isNumber() || column.name().equals("dt")) {
                spool.leaveOut("the column " + column.name());
            } else if (ElegantFormat.COLUMNS.stream()
                    .noneMatch(known -> known.name().equals(column.name()))) {
                others.add(c);
            }
        }
        recordColumns = others.stream().mapToInt(c -> c).toArray();
    }

    static void parse(Path file, Spool spool) throws IOException {
        try (TextLines lines = new TextLines(Files.newInputStream(file))) {
            SddsHeader header = new SddsHeader(lines::next);
            if (header.isAscii()) {
                new ElegantReader(header, spool).readPages(new AsciiPages(lines, header), spool);
                return;
            }
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
                FileChannel channel = FileChannel.open(file)) {
            SddsHeader header = new SddsHeader(() -> rawLine(in));
            new ElegantReader(header, spool).readPages(new BinaryPages(channel, header), spool);
        }
    }

    /** One character for each byte, so that the header's length says where the data start. */
    private static @Nullable String rawLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int b = in.read(); b != '\n'; b = in.read()) {
            if (b < 0 || line.length() > 1 << 20) {
                return null;
            }
            line.append((char) b);
        }
        return line.toString();
    }

    private void readPages(SddsPages pages, Spool spool) throws IOException {
        List<Definition> stored = header.parameters.stream()
                .filter(parameter -> !parameter.fields().containsKey("fixed_value"))
                .toList();
        long[] values = new long[header.columns.size()];
        double[] coordinates = new double[coordinateColumns.length];
        long[] records = new long[recordColumns.length];
        for (int number = 1; ; number++) {
            Optional<Map<String, String>> parameters = pages.nextPage(stored);
            if (parameters.isEmpty()) {
                return;
            }
            if (number > MAX_PAGES) {
                throw new BeamweightException("it passes the limit of " + MAX_PAGES + " pages");
            }
            long rows = 0;
            for (; pages.nextRow(values); rows++) {
                Arrays.setAll(
                        coordinates,
                        c -> header.columns.get(coordinateColumns[c]).type().toDouble(values[coordinateColumns[c]]));
                Arrays.setAll(records, r -> record(header.columns.get(recordColumns[r]), values[recordColumns[r]]));
                spool.add(1, ParticleBlock.ALIVE, coordinates, records);
            }
            Map<Definition, String> all = new LinkedHashMap<>();
            header.parameters.forEach(p -> all.put(
                    p, p.fields().getOrDefault("fixed_value", parameters.get().getOrDefault(p.name(), ""))));
            spool.endBeam(describe(new Page(all, header.columns), number, rows));
        }
    }

    private BeamDescription.Builder describe(Page page, int number, long rows) {
        boolean named = page.number(Page.MASS) > 0 && Double.isFinite(page.number(Page.CHARGE_STATE));
        Species stated =
                named ? Species.of("", page.number(Page.MASS), page.number(Page.CHARGE_STATE)) : Species.ELECTRON;
        Species species = Species.identify(stated.massKg(), stated.chargeCoulombs());
        BeamDescription.Builder beam = BeamDescription.named(species.name())
                .path("page " + number)
                .iteration(number)
                .species(species)
                .coordinates(ElegantFormat.COORDINATES)
                .origin(page)
                .records(IntStream.of(recordColumns)
                        .mapToObj(header.columns::get)
                        .map(ElegantReader::asRecord)
                        .toList())
                .reference(ReferenceParticle.of(page.number("pCentral"), Double.NaN, page.number("s")))
                .assumptions(
                        named
                                ? List.of()
                                : List.of(
                                        "an elegant file does not name its particle: it is taken to be electron; --particle overrides it"));
        return page.charge() > 0 && rows > 0
                ? beam.weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, page.charge() / rows))
                : beam;
    }

    private static boolean isId(Definition column) {
        return column.name().equals(ElegantFormat.ID_COLUMN);
    }

    private static ParticleRecord asRecord(Definition column) {
        return isId(column)
                ? new ParticleRecord(ParticleRecord.ID, ParticleRecord.Type.UNSIGNED)
                : new ParticleRecord(column.name(), column.type().carried);
    }

    private static long record(Definition column, long bits) {
        return isId(column) && column.type().carried == ParticleRecord.Type.REAL
                ? (long) column.type().toDouble(bits)
                : bits;
    }

    private int require(Definition wanted) {
        for (int c = 0; c < header.columns.size(); c++) {
            Definition column = header.columns.get(c);
            if (column.name().equals(wanted.name()) && column.type().isNumber()) {
                if (!List.of("", wanted.units(), wanted.units().isEmpty() ? "rad" : "")
                        .contains(column.units())) {
                    throw new BeamweightException("the column " + column.name() + " is in "
                            + Numbers.quoted(column.units()) + ", and elegant's is in '" + wanted.units() + "'");
                }
                return c;
            }
        }
        throw new BeamweightException("it is SDDS but not an elegant particle file: it has no column " + wanted.name());
    }
}
