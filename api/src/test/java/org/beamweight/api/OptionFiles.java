package org.beamweight.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.Option.Kind;
import org.beamweight.api.Option.Repetition;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.stage.HookOption;
import org.beamweight.api.stage.StageHook;

/** Writes the files that follow from the declarations of the options. {@code config/write-options} runs it. */
public final class OptionFiles {
    private static final String NOTICE =
            "config/write-options writes this from the options' declarations in the Java API.";

    /** A marker that names a scope, and the table below it. */
    private static final Pattern TABLE = Pattern.compile("(<!-- options: (\\w+) -->\n\n)(?:\\|.*\n)*");

    private OptionFiles() {}

    /** Takes the project's root. */
    public static void main(String[] args) throws IOException {
        for (Map.Entry<Path, String> file : contents(Path.of(args[0])).entrySet()) {
            Files.writeString(file.getKey(), file.getValue());
        }
    }

    static Map<Path, String> contents(Path root) throws IOException {
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(root.resolve("python/src/beamweight/_keywords.py"), python());
        files.put(root.resolve("bundle/src/main/resources/OSGI-INF/metatype/hook.xml"), metatype());
        for (String page : List.of("docs/options.md", "docs/pipelines.md")) {
            files.put(root.resolve(page), withTables(Files.readString(root.resolve(page))));
        }
        return files;
    }

    static List<Option<?>> options(Predicate<Option<?>> wanted) {
        return Stream.of(JobOption.all(), MethodOption.all(), HookOption.all())
                .flatMap(List::stream)
                .distinct()
                .filter(wanted)
                .toList();
    }

    private static String withTables(String page) {
        return TABLE.matcher(page).replaceAll(marker -> {
            List<Scope> scopes = Stream.of(marker.group(2).split("_", -1))
                    .map(name -> Scope.valueOf(name.toUpperCase(Locale.ROOT)))
                    .toList();
            String rows = options(option -> scopes.contains(option.scopes().get(0))).stream()
                    .map(option -> "| " + usage(option) + " | " + meaning(option) + " |\n")
                    .collect(Collectors.joining());
            return Matcher.quoteReplacement(marker.group(1) + "| Option | Meaning |\n|---|---|\n" + rows);
        });
    }

    private static String usage(Option<?> option) {
        if (option.isIn(Scope.HOOK)) {
            return "`" + option.name() + "`";
        }
        return Stream.concat(Stream.of((option.flag() + " " + option.label()).strip()), option.aliases().stream())
                .collect(Collectors.joining("`, `", "`", "`"));
    }

    private static String meaning(Option<?> option) {
        return (option.isOnByDefault() ? "Turns this off: " : "")
                + option.help().replace("|", "\\|");
    }

    private static String python() {
        StringBuilder text = new StringBuilder("\"\"\"" + NOTICE + "\"\"\"\n\n").append("""
                # fmt: off
                # ruff: noqa: E501
                import os
                from collections.abc import Sequence
                from typing import Literal, NamedTuple, TypedDict


                class Keyword(NamedTuple):
                    name: str
                    flag: str
                    kind: str
                    repeats: bool
                    unit: str
                    meaning: str
                """);
        for (Scope scope : Scope.values()) {
            if (scope != Scope.HOOK && scope != Scope.WRITE) {
                String lower = scope.name().toLowerCase(Locale.ROOT);
                text.append("\n\nclass %s%sKeywords(TypedDict, total=False):\n"
                        .formatted(scope.name().charAt(0), lower.substring(1)));
                // Every call has columns as an argument of its own, since it also names the columns of an array.
                List<Option<?>> options = options(option -> option.isIn(scope) && option != JobOption.COLUMNS);
                options.forEach(option -> keywords(option)
                        .forEach(keyword -> text.append("    " + keyword + ": " + pythonType(option) + "\n")));
                text.append(options.isEmpty() ? "    pass\n" : "");
            }
        }
        text.append("\n\nKEYWORDS = {\n");
        for (Option<?> option : options(option -> !option.isIn(Scope.HOOK))) {
            for (String keyword : keywords(option)) {
                text.append("    \"%s\": Keyword(\"%s\", \"%s\", \"%s\", %s, \"%s\", \"%s\"),\n"
                        .formatted(
                                keyword,
                                option.name(),
                                option.flag(),
                                option.kind().name().toLowerCase(Locale.ROOT),
                                option.repetition() == Repetition.ONCE ? "False" : "True",
                                option.unitSI(),
                                keyword.equals(option.keyword())
                                        ? option.plainHelp()
                                                .replace("\\", "\\\\")
                                                .replace("\"", "\\\"")
                                        : "The same as " + option.keyword() + "."));
            }
        }
        return text.append("}\n").toString();
    }

    private static List<String> keywords(Option<?> option) {
        List<String> keywords = new ArrayList<>(List.of(option.keyword()));
        option.aliases().stream()
                .filter(flag -> flag.startsWith("--"))
                .forEach(flag -> keywords.add(flag.substring(2).replace('-', '_')));
        return keywords;
    }

    private static String pythonType(Option<?> option) {
        String one = switch (option.kind()) {
            case TEXT, NAME -> "str";
            case PATH -> "str | os.PathLike[str]";
            case SWITCH -> "bool";
            case CHOICE -> option.choices().stream().collect(Collectors.joining("\", \"", "Literal[\"", "\"]"));
            case INTEGER, LONG -> "int";
            case NUMBER -> "float";
            case AMOUNT -> "float | str";
            case TEXT_OR_NUMBER -> "int | float | str";
        };
        return option.repetition() == Repetition.ONCE ? one : one + " | Sequence[" + one + "]";
    }

    private static String metatype() {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <!-- %s -->
                <metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
                  <OCD id="%2$s" name="Beamweight hook" description="Reweights the beam between two stages when any trigger holds.">
                %3$s  </OCD>
                  <Designate factoryPid="%4$s">
                    <Object ocdref="%2$s"/>
                  </Designate>
                </metatype:MetaData>
                """.formatted(
                        NOTICE,
                        "org.beamweight.bundle.hook.HookConfiguration",
                        HookOption.all().stream().map(OptionFiles::attribute).collect(Collectors.joining()),
                        StageHook.REWEIGHT_FACTORY_PID);
    }

    private static String attribute(Option<?> option) {
        String type = switch (option.kind()) {
            case SWITCH -> "Boolean";
            case INTEGER -> "Integer";
            case LONG -> "Long";
            case NUMBER -> "Double";
            default -> "String";
        };
        String words = option.keyword().replace('_', ' ');
        return "    <AD id=\"%s\" type=\"%s\"%s required=\"false\" name=\"%s\" description=\"%s\"%s%s/>\n"
                .formatted(
                        option.name(),
                        type,
                        option.repetition() == Repetition.ONCE ? "" : " cardinality=\"" + Integer.MAX_VALUE + "\"",
                        words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1),
                        option.plainHelp()
                                .replace("&", "&amp;")
                                .replace("<", "&lt;")
                                .replace(">", "&gt;")
                                .replace("\"", "&quot;"),
                        option == HookOption.EQUIVALENT_BELOW
                                ? " min=\"0\" max=\"1\""
                                : option.kind() == Kind.INTEGER ? " min=\"0\"" : "",
                        option.defaultText()
                                .map(text -> " default=\"" + text + "\"")
                                .orElse(""));
    }
}
