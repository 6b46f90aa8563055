package org.beamweight.host.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beamweight.api.Option;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of some declared options. */
final class Flags {
    private final Map<Option<?>, OptionSpec> flags = new LinkedHashMap<>();

    /** Adds the flags to a command, whose help lists them together at the place {@code order}. */
    void addTo(CommandSpec command, List<Option<?>> options, int order) {
        options.forEach(option -> addTo(command, option, builder(option).order(order)));
    }

    void addTo(CommandSpec command, Option<?> option, OptionSpec.Builder flag) {
        OptionSpec built = flag.build();
        flags.put(option, built);
        command.addOption(built);
    }

    static OptionSpec.Builder builder(Option<?> option) {
        String help = (option.isOnByDefault() ? "Turns this off: " : "") + option.plainHelp();
        OptionSpec.Builder flag = OptionSpec.builder(Stream.concat(Stream.of(option.flag()), option.aliases().stream())
                        .toArray(String[]::new))
                .description(help.replace("%", "%%"));
        if (option.kind() == Option.Kind.SWITCH) {
            return flag.type(boolean.class).initialValue(false);
        }
        flag.paramLabel(option.label());
        if (!option.choices().isEmpty()) {
            flag.completionCandidates(option.choices());
        }
        if (option.repetition() == Option.Repetition.ONCE) {
            return flag.type(String.class);
        }
        boolean split = option.repetition() == Option.Repetition.LIST;
        return flag.type(List.class)
                .auxiliaryTypes(String.class)
                .splitRegex(split ? "," : "")
                .hideParamSyntax(split && option.label().contains(","));
    }

    /** Sets each option that was given, by its name. */
    <T> T applyTo(T defaults, Setter<T> setter) {
        T all = defaults;
        for (Map.Entry<Option<?>, OptionSpec> flag : flags.entrySet()) {
            for (String text : texts(flag.getKey(), flag.getValue().getValue())) {
                all = setter.with(all, flag.getKey().name(), text);
            }
        }
        return all;
    }

    private static List<String> texts(Option<?> option, @Nullable Object value) {
        if (value instanceof Boolean given) {
            return given ? List.of(Boolean.toString(!option.isOnByDefault())) : List.of();
        }
        Stream<?> values = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
        return values.map(String::valueOf).toList();
    }

    interface Setter<T> {
        T with(T options, String name, String text);
    }
}
