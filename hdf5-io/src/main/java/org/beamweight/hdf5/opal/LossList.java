package org.beamweight.hdf5.opal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Dimension;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.Unit;
import org.beamweight.api.Unknown;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;

/**
 * A {@code .loss} file: the particles that hit or passed one element, under a comment that names the columns and their
 * units. In older versions, the comment and each row start with the element's name.
 */
final class LossList {
    private static final Pattern HEADER = Pattern.compile("#\\s*(?:Element\\s+(?:\\S+\\s+)??)?"
            + "(x \\(\\w+\\),\\s*y \\(\\w+\\),\\s*z \\(\\w+\\),\\s*px \\( \\),\\s*py \\( \\),\\s*pz \\( \\),\\s*id.*)");
    private static final Pattern HEADING = Pattern.compile("\\s*(\\w+)\\s*(?:\\((.*)\\))?\\s*");
    private static final List<Quantity> LEADING =
            List.of(Quantity.X, Quantity.Y, Quantity.Z, Quantity.UX, Quantity.UY, Quantity.UZ);

    private final List<Coordinate> coordinates = new ArrayList<>();
    private final List<ParticleRecord> records = new ArrayList<>();

    /** For each column, whether it is the next coordinate or else the next record. */
    private final List<Boolean> isCoordinate = new ArrayList<>();

    private LossList(String header) {
        String[] headings = header.split(",");
        if (headings.length > Spool.MAX_COLUMNS) {
            throw new BeamweightException("it passes the limit of " + Spool.MAX_COLUMNS + " columns");
        }
        for (String text : headings) {
            Matcher heading = HEADING.matcher(text);
            if (!heading.matches()) {
                throw new BeamweightException(
                        "its header has the column " + Numbers.quoted(text) + ", which is no name");
            }
            add(heading.group(1), Optional.ofNullable(heading.group(2)).orElse(""));
        }
    }

    static boolean recognises(byte[] head) {
        return TextLines.peek(head, 1).stream().anyMatch(HEADER.asMatchPredicate());
    }

    static void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        try (TextLines lines = TextLines.open(file, options)) {
            Matcher header = HEADER.matcher(String.valueOf(lines.next()));
            if (!header.matches()) {
                throw lines.error("it is not the header of OPAL's .loss files");
            }
            LossList list = new LossList(header.group(1));
            list.readRows(lines.rows(Separator.BLANKS), spool);
            spool.endBeam(list.describe(options));
        }
    }

    private void add(String name, String unit) {
        int column = isCoordinate.size();
        Quantity quantity = column < LEADING.size() ? LEADING.get(column) : name.equals("time") ? Quantity.T : null;
        isCoordinate.add(quantity != null);
        if (quantity == null) {
            records.add(new ParticleRecord(name, ParticleRecord.Type.SIGNED));
            return;
        }
        Dimension dimension = quantity == Quantity.T ? Dimension.TIME : column < 3 ? Dimension.LENGTH : Dimension.NONE;
        double scale = Unit.parse(unit.strip())
                .filter(found -> found.dimension().equals(dimension))
                .orElseThrow(
                        () -> new BeamweightException("its header gives " + name + " the unit " + Numbers.quoted(unit)))
                .scaleSI();
        coordinates.add(new Coordinate(name, quantity, scale, 0));
    }

    private void readRows(TextRows rows, Spool spool) throws IOException {
        double[] values = new double[coordinates.size()];
        long[] numbers = new long[records.size()];
        int first = -1;
        while (rows.next()) {
            if (first < 0) {
                first = rows.size() > isCoordinate.size() || !rows.isNumber(0) ? 1 : 0;
            }
            rows.requireSize(first + isCoordinate.size());
            for (int column = 0, c = 0, r = 0; column < isCoordinate.size(); column++) {
                if (isCoordinate.get(column)) {
                    values[c++] = rows.number(first + column);
                } else {
                    numbers[r++] = rows.whole(first + column);
                }
            }
            spool.add(1, ParticleBlock.ALIVE, values, numbers);
        }
    }

    private BeamDescription.Builder describe(ReadOptions options) {
        if (coordinates.get(0).unitSI() != 1) {
            options.notes()
                    .accept(
                            "the units are those of the header, which old versions of OPAL wrote alike for every tracker;"
                                    + " check the beam's size");
        }
        return BeamDescription.named("beam")
                .coordinates(coordinates)
                .records(records)
                .origin(new PlainOrigin(OpalFormat.NAME, false))
                .unknown(Unknown.Fact.PARTICLE, "a .loss file does not state it")
                .unknown(Unknown.Fact.CHARGE, "a .loss file does not state it");
    }
}
