package org.beamweight.host.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.stage.StageSettings;
import org.beamweight.host.text.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a pipeline file. Every error gives its line, and it knows which keys nobody read. */
final class Section implements StageSettings {
    private static final int MAX_BYTES = 1 << 20;

    private final Path file;
    private final TomlTable table;
    private final int line;
    private final Set<String> known = new TreeSet<>();

    private Section(Path file, TomlTable table, int line) {
        this.file = file;
        this.table = table;
        this.line = line;
    }

    /** The top level of a file. */
    static Section parse(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BeamweightException(file + " is over 1 MB, the limit for a pipeline file");
            }
            boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
            String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            TomlParseResult result = Toml.parse(text.replace("\uFEFF", "").replaceAll("\r\n?", "\n"));
            if (result.hasErrors()) {
                throw new BeamweightException(
                        file + ", line " + result.errors().get(0).position().line() + ": not valid TOML: "
                                + result.errors().get(0).getMessage());
            }
            return new Section(file, result, 1);
        } catch (IOException e) {
            throw BeamweightException.cannot("read", file, e);
        } catch (StackOverflowError e) {
            throw new BeamweightException(file + " nests too deeply for a pipeline file", e);
        }
    }

    /** The tables written as {@code [[key]]}. */
    List<Section> sections(String key) {
        List<Section> sections = new ArrayList<>();
        List<?> tables = has(key)
                ? value(key, TomlArray.class, "written as [[" + key + "]]").toList()
                : List.of();
        for (int i = 0; i < tables.size(); i++) {
            if (!(tables.get(i) instanceof TomlTable inner)) {
                throw invalid(key, key + " must be written as [[" + key + "]]");
            }
            sections.add(new Section(
                    file,
                    inner,
                    value(key, TomlArray.class, "").inputPositionOf(i).line()));
        }
        return sections;
    }

    /** Every setting, in the types that Configuration Admin takes. */
    Map<String, Object> all() {
        Map<String, Object> settings = new TreeMap<>();
        for (String key : table.keySet()) {
            Object value = value(key, Object.class, "");
            boolean plain = value instanceof Number || value instanceof Boolean;
            settings.put(
                    key, value instanceof TomlArray ? texts(key).toArray(String[]::new) : plain ? value : text(key));
        }
        return settings;
    }

    void requireAllRead() {
        for (String key : table.keySet()) {
            if (!known.contains(key)) {
                throw invalid(key, "unknown setting '" + key + "'; the settings here are " + String.join(", ", known));
            }
        }
    }

    /** Adds the line to a failure that has none: that of its option, or else the table's. */
    BeamweightException locate(BeamweightException failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.startsWith(file + ", line ")) {
            return failure;
        }
        return invalid(failure.option().orElse(""), message);
    }

    @Override
    public boolean has(String key) {
        known.add(key);
        return table.contains(List.of(key));
    }

    @Override
    public String text(String key) {
        return value(key, Object.class, "") instanceof Long whole
                ? whole.toString()
                : value(key, String.class, "text in quotes");
    }

    @Override
    public double number(String key) {
        return finite(key, value(key, Object.class, ""));
    }

    @Override
    public boolean flag(String key) {
        return value(key, Boolean.class, "true or false");
    }

    @Override
    public List<String> texts(String key) {
        List<Object> items =
                value(key, TomlArray.class, "a list such as [\"a\", \"b\"]").toList();
        if (!items.stream().allMatch(String.class::isInstance)) {
            throw invalid(key, "each item of " + key + " must be text in quotes");
        }
        return items.stream().map(String.class::cast).toList();
    }

    @Override
    public List<String> oneOrMany(String key) {
        return value(key, Object.class, "") instanceof TomlArray ? texts(key) : List.of(text(key));
    }

    @Override
    public double[][] matrix(String key) {
        return value(key, TomlArray.class, "a list of rows").toList().stream()
                .map(row -> {
                    if (!(row instanceof TomlArray numbers)) {
                        throw invalid(key, key + " must be a list of rows");
                    }
                    return numbers.toList().stream()
                            .mapToDouble(item -> finite(key, item))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    @Override
    public Path path(String key) {
        return resolve(key, text(key));
    }

    @Override
    public Path folder() {
        return file.resolveSibling("");
    }

    Path resolve(String key, String name) {
        if (name.equals("-")) {
            throw invalid(key, "- is standard input or output, which a pipeline does not use; name a file");
        }
        try {
            return file.resolveSibling(name);
        } catch (InvalidPathException e) {
            throw invalid(key, key + " is not a file name: " + e.getReason());
        }
    }

    @Override
    public BeamweightException invalid(String key, String problem) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return new BeamweightException(file + ", line " + (position == null ? line : position.line()) + ": " + problem);
    }

    private double finite(String key, Object value) {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw invalid(key, key + " must hold finite numbers");
    }

    private <T> T value(String key, Class<T> type, String expected) {
        Object value = has(key) ? table.get(List.of(key)) : null;
        if (value == null) {
            List<String> unread = table.keySet().stream()
                    .filter(other -> !known.contains(other))
                    .toList();
            throw Spelling.closest(
                            key,
                            unread.stream().filter(other -> other.length() > 2).toList())
                    .map(typed -> invalid(typed, "unknown setting '" + typed + "'; did you mean '" + key + "'?"))
                    .orElseGet(() -> invalid(key, "the setting '" + key + "' is missing"));
        }
        if (!type.isInstance(value)) {
            throw invalid(key, key + " must be " + expected);
        }
        return type.cast(value);
    }
}
