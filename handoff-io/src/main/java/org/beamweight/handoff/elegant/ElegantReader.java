package org.beamweight.handoff.elegant;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.beamweight.api.Unit;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.api.io.IndependentShare;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.handoff.elegant.SddsHeader.Definition;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;
import org.jspecify.annotations.Nullable;

/** Parses each page of an SDDS file into a beam. */
final class ElegantReader {
    private static final int MAX_PAGES = 100_000;

    /** Probe particles without charge that elegant tracks through an element to find its matrix. */
    private static final int MATRIX_PROBES = 25;

    private final SddsHeader header;
    private final ReadOptions options;
    private final boolean isLossFile;
    private final int[] coordinateColumns;
    private final int[] recordColumns;
    private final int idColumn;

    private ElegantReader(SddsHeader header, ReadOptions options, Spool spool) {
        this.header = header;
        this.options = options;
        isLossFile = column("t") < 0 && column("s") >= 0;
        coordinateColumns = (isLossFile ? ElegantFormat.LOSS_COLUMNS : ElegantFormat.COLUMNS)
                .stream().mapToInt(this::require).toArray();
        List<Integer> others = new ArrayList<>();
        for (int c = 0; c < header.columns.size(); c++) {
            Definition column = header.columns.get(c);
            if (!column.type().isNumber() || column.name().equals(ElegantFormat.TIME_FROM_MEAN)) {
                spool.leaveOut("the column " + column.name());
            } else {
                others.add(c);
            }
        }
        IntStream.of(coordinateColumns).boxed().forEach(others::remove);
        recordColumns = others.stream().mapToInt(c -> c).toArray();
        idColumn = column(ElegantFormat.ID_COLUMN);
        if (isLossFile) {
            options.notes()
                    .accept("these are elegant's lost particles, and no bunch: each row is at the place s where it was"
                            + " lost, which is read as z, and the file has no times");
        }
    }

    static void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        try (TextLines lines = TextLines.open(file, options)) {
            SddsHeader header = new SddsHeader(lines::next);
            if (header.isAscii()) {
                new ElegantReader(header, options, spool).readPages(new AsciiPages(lines, header), spool);
                return;
            }
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
                FileChannel channel = FileChannel.open(file)) {
            SddsHeader header = new SddsHeader(() -> rawLine(in));
            new ElegantReader(header, options, spool)
                    .readPages(new BinaryPages(channel, header, options.execution()), spool);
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
        for (int number = 1; ; number++) {
            Optional<Map<String, String>> parameters = pages.nextPage(stored);
            if (parameters.isEmpty()) {
                return;
            }
            if (number > MAX_PAGES) {
                throw new BeamweightException("it passes the limit of " + MAX_PAGES + " pages");
            }
            Map<Definition, String> all = new LinkedHashMap<>();
            header.parameters.forEach(p -> all.put(
                    p, p.fields().getOrDefault("fixed_value", parameters.get().getOrDefault(p.name(), ""))));
            readPage(pages, new Page(all, header.columns, header.contents.equals("script input")), number, spool);
        }
    }

    private void readPage(SddsPages pages, Page page, int number, Spool spool) throws IOException {
        long slots = idColumn < 0 || column(ParticleIds.BUNCH) >= 0 ? 0 : page.slotsPerBunch();
        SddsType[] types = header.columns.stream().map(Definition::type).toArray(SddsType[]::new);
        long[] values = new long[types.length];
        double[] coordinates = new double[coordinateColumns.length];
        // The bunch comes last, and is left off unless the page is a train.
        long[] records = new long[recordColumns.length + 1];
        boolean isTrain = false;
        long rows = 0;
        for (; pages.nextRow(values); rows++) {
            if (idColumn >= 0 && types[idColumn].carried == ParticleRecord.Type.REAL) {
                values[idColumn] = (long) types[idColumn].toDouble(values[idColumn]);
            }
            for (int c = 0; c < coordinates.length; c++) {
                coordinates[c] = types[coordinateColumns[c]].toDouble(values[coordinateColumns[c]]);
            }
            for (int r = 0; r < recordColumns.length; r++) {
                records[r] = values[recordColumns[r]];
            }
            records[recordColumns.length] = slots > 0 ? Math.max(0, values[idColumn] - 1) / slots : 0;
            isTrain |= records[recordColumns.length] > 0;
            spool.add(1, ParticleBlock.ALIVE, coordinates, records);
        }
        if (rows == MATRIX_PROBES && page.fromScript() && page.number(Page.CHARGE) == 0) {
            options.notes()
                    .accept(
                            "these are the " + MATRIX_PROBES + " probes from which elegant finds the matrix of a SCRIPT"
                                    + " element, and resampling them spoils it or crashes elegant; give the element DRIFT_MATRIX=1");
        }
        List<ParticleRecord> named = new ArrayList<>(
                IntStream.of(recordColumns).mapToObj(this::asRecord).toList());
        if (isTrain) {
            named.add(new ParticleRecord(ParticleIds.BUNCH, ParticleRecord.Type.SIGNED));
        }
        spool.endBeam(describe(page, number, rows).records(named));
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
                .coordinates(isLossFile ? ElegantFormat.LOSS_COORDINATES : ElegantFormat.COORDINATES)
                .origin(page)
                .independentShare(IndependentShare.orWhole(page.number(IndependentShare.NAME)))
                .reference(ReferenceParticle.of(page.number(Page.REFERENCE), Double.NaN, page.number("s")))
                .assumptions(
                        named
                                ? List.of()
                                : List.of(
                                        "an elegant file does not name its particle: it is taken to be electron; --particle overrides it"));
        // This is the whole bunch's charge, also where a watch point wrote only a sample of it.
        double coulombsPerRow = Math.abs(page.number(Page.CHARGE)) / Math.max(1, rows);
        if (coulombsPerRow > 0 && Double.isFinite(coulombsPerRow)) {
            return beam.weightUnit(new WeightUnit(WeightUnit.Kind.COULOMBS, coulombsPerRow));
        }
        boolean hasParameter =
                header.parameters.stream().anyMatch(one -> one.name().equals(Page.CHARGE));
        return beam.unknown(
                Unknown.Fact.CHARGE,
                hasParameter ? "the file's Charge is " + page.number(Page.CHARGE) : "the file has no Charge");
    }

    private ParticleRecord asRecord(int c) {
        Definition column = header.columns.get(c);
        if (c == idColumn) {
            return new ParticleRecord(ParticleRecord.ID, ParticleRecord.Type.UNSIGNED);
        }
        int spin = ElegantFormat.SPIN_COLUMNS.indexOf(column.name());
        boolean isSpin = spin >= 0 && column(ParticleRecord.SPIN.get(spin)) < 0;
        return new ParticleRecord(isSpin ? ParticleRecord.SPIN.get(spin) : column.name(), column.type().carried)
                .withUnit(Unit.parse(column.units()).orElse(Unit.ONE));
    }

    /** The index of a column of numbers, or -1. */
    private int column(String name) {
        return IntStream.range(0, header.columns.size())
                .filter(c -> header.columns.get(c).name().equals(name)
                        && header.columns.get(c).type().isNumber())
                .findFirst()
                .orElse(-1);
    }

    private int require(Definition wanted) {
        int c = column(wanted.name());
        if (c < 0) {
            throw new BeamweightException(
                    "it is SDDS but not an elegant particle file: it has no column " + wanted.name());
        }
        String units = header.columns.get(c).units();
        if (!List.of("", wanted.units(), wanted.units().isEmpty() ? "rad" : "").contains(units)) {
            throw new BeamweightException("the column " + wanted.name() + " is in " + Numbers.quoted(units)
                    + ", and elegant's is in '" + wanted.units() + "'");
        }
        return c;
    }
}
