package org.beamweight.handoff.elegant;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamweight.api.BeamweightException;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;
import org.jspecify.annotations.Nullable;

/** The namelists at the top of an SDDS file. */
final class SddsHeader {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern FIELD =
            Pattern.compile("(\\w++)\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^,\\s&]*+))|&end", Pattern.DOTALL);

    final List<Definition> parameters = new ArrayList<>();
    final List<Definition> columns = new ArrayList<>();
    ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    long bytes;
    long lines;

    /** What the file says that it holds. */
    String contents = "";

    private Map<String, String> data = Map.of();

    /** A parameter or a column. {@code fields} holds its units, description and the like. */
    record Definition(String name, SddsType type, Map<String, String> fields) {
        static Definition of(String name, SddsType type, String units) {
            return new Definition(name, type, units.isEmpty() ? Map.of() : Map.of("units", units));
        }

        String units() {
            return fields.getOrDefault("units", "").strip();
        }

        /** The namelist, without a fixed value or width, since the values follow in binary. */
        String namelist(String kind) {
            StringBuilder text = new StringBuilder("&" + kind + " name=" + quoted(name) + ", ");
            for (String key : List.of("symbol", "units", "description")) {
                if (fields.containsKey(key)) {
                    text.append(key).append('=').append(quoted(fields.get(key))).append(", ");
                }
            }
            return text + "type=" + type.label() + ", &end";
        }

        private static String quoted(String value) {
            return value.matches("\\w+")
                    ? value
                    : '"'
                            + value.replaceAll("\\p{Cntrl}", " ")
                                    .replace("\\", "\\\\")
                                    .replace("\"", "\\\"")
                            + '"';
        }
    }

    /** Supplies the header's lines, and null at the end of the file. */
    interface Lines {
        @Nullable
        String next() throws IOException;
    }

    SddsHeader(Lines source) throws IOException {
        StringBuilder namelist = new StringBuilder();
        while (data.isEmpty()) {
            String line = source.next();
            if (line == null) {
                throw new BeamweightException("the file is truncated: its header has no &data");
            }
            lines++;
            bytes += line.length() + 1;
            if (bytes > MAX_BYTES || columns.size() > Spool.MAX_COLUMNS) {
                throw new BeamweightException(
                        "its header passes the limits of 1 MB and " + Spool.MAX_COLUMNS + " columns");
            }
            String text = line.strip();
            if (text.startsWith("!#") && text.contains("big-endian")) {
                order = ByteOrder.BIG_ENDIAN;
            }
            if (!text.startsWith("!") && (text.startsWith("&") || !namelist.isEmpty())) {
                namelist.append(text).append(' ');
                if (text.contains("&end") && add(namelist.toString())) {
                    namelist.setLength(0);
                }
            }
        }
        if (data.getOrDefault("endian", "").equals("big")) {
            order = ByteOrder.BIG_ENDIAN;
        }
    }

    boolean isAscii() {
        return data.getOrDefault("mode", "").equalsIgnoreCase("ascii");
    }

    /** A whole-number field of {@code &data}, or 0. */
    int dataField(String name) {
        return (int) Numbers.parse(data.getOrDefault(name, "0")).orElse(0);
    }

    /** False if the namelist has not ended yet. */
    private boolean add(String namelist) {
        Map<String, String> fields = new HashMap<>();
        Matcher field = FIELD.matcher(namelist);
        while (field.find()) {
            if (field.group(1) == null) {
                define(TextLines.words(namelist)[0].toLowerCase(Locale.ROOT), fields);
                return true;
            }
            fields.put(
                    field.group(1).toLowerCase(Locale.ROOT),
                    field.group(2) != null ? field.group(2).replaceAll("\\\\([\"\\\\!])", "$1") : field.group(3));
        }
        return false;
    }

    private void define(String kind, Map<String, String> fields) {
        switch (kind) {
            case "&parameter", "&column" -> {
                List<Definition> list = kind.equals("&column") ? columns : parameters;
                String name = fields.getOrDefault("name", "");
                if (name.isEmpty() || list.stream().anyMatch(other -> other.name.equals(name))) {
                    throw new BeamweightException("line " + lines + ": a name is missing or repeated");
                }
                list.add(new Definition(name, SddsType.named(fields.getOrDefault("type", "")), fields));
            }
            case "&data" -> {
                fields.putIfAbsent("mode", "binary");
                data = fields;
            }
            case "&description" -> contents = fields.getOrDefault("contents", "");
            case "&associate" -> {}
            default ->
                throw new BeamweightException("line " + lines + ": " + Numbers.quoted(kind)
                        + " is not supported in a particle file; remove it with sddsconvert");
        }
    }
}
