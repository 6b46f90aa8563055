package org.beamweight.host.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Option.Kind;
import org.beamweight.api.reweight.MethodOption;

/**
 * Spells the options in a message as one front end takes them. An error carries its option. Advice, which any bundle may
 * give, names options by their flags; the word after a flag is its value only if the option's declaration says so.
 *
 * @param verbatim the user's own texts, such as file names, which stay as they are. So does any text in quotes
 */
public record OptionSpelling(Style style, Predicate<String> isFormat, List<String> verbatim) {
    private static final Map<String, Option<?>> BY_FLAG = Stream.concat(
                    JobOption.all().stream(), MethodOption.all().stream())
            .collect(Collectors.toMap(Option::flag, option -> option));

    private static final String QUOTED = "'(?:[^']|'\\\\'')*+'";
    private static final String FLAG_OR_QUOTED = "(?<![^\\s(])(?:(--[a-z][a-z-]*+)(?![\\w.=/]\\w)|" + QUOTED + ")";
    private static final Pattern VALUE = Pattern.compile(" (?:'((?:'\\\\''|[^'])*+)'|([^\\s()]*[^\\s().,;:]))");

    /** A front end's way to write an option. */
    public enum Style {
        /** {@code --particle electron} */
        FLAGS,
        /** {@code particle = "electron"}, as in a pipeline file. */
        SETTINGS,
        /** {@code particle='electron'}, as in Python. */
        KEYWORDS
    }

    /** The Python keyword of the option that a failure is about. */
    public static Optional<String> keywordOf(BeamweightException failure) {
        return subjectOf(failure).map(Option::keyword);
    }

    /** A failure's message. One about a bad value starts with the option's name. */
    public String of(BeamweightException failure) {
        String message = of(String.valueOf(failure.getMessage()));
        return subjectOf(failure)
                .filter(option -> style != Style.SETTINGS && message.startsWith(option.name() + " "))
                .map(option -> (style == Style.FLAGS ? option.flag() : option.keyword() + "=")
                        + message.substring(option.name().length()))
                .orElse(message);
    }

    public String of(String message) {
        if (style == Style.FLAGS || !message.contains("--")) {
            return message;
        }
        String own = verbatim.stream().map(text -> Pattern.quote(text) + "|").collect(Collectors.joining());
        Matcher found = Pattern.compile(own + FLAG_OR_QUOTED).matcher(message);
        StringBuilder spelt = new StringBuilder();
        int done = 0;
        while (found.find(done)) {
            Option<?> option = found.group(1) == null ? null : BY_FLAG.get(found.group(1));
            spelt.append(message, done, option == null ? found.end() : found.start());
            done = option == null ? found.end() : appendOption(option, message, found.end(), spelt);
        }
        return spelt.append(message, done, message.length()).toString();
    }

    private static Optional<Option<?>> subjectOf(BeamweightException failure) {
        return failure.option()
                .flatMap(name -> BY_FLAG.values().stream()
                        .filter(option -> option.name().equals(name))
                        .findFirst());
    }

    /** Returns the place in the message after the option and its value. */
    private int appendOption(Option<?> option, String message, int afterFlag, StringBuilder spelt) {
        boolean python = style == Style.KEYWORDS;
        String key = python ? option.keyword() : option == JobOption.TO ? "format" : option.name();
        String assigned = key + (python ? "=" : " = ");
        if (option.kind() == Kind.SWITCH) {
            boolean on = !option.isOnByDefault();
            spelt.append(assigned).append(python ? on ? "True" : "False" : on);
            return afterFlag;
        }
        Matcher next = VALUE.matcher(message).region(afterFlag, message.length());
        if (!next.lookingAt()
                || next.group(1) == null && !isValue(option, next.group(2), message.substring(next.end()))) {
            spelt.append(python ? assigned : "the setting '" + key + "'");
            return afterFlag;
        }
        String value = next.group(1) == null ? next.group(2) : next.group(1).replace("'\\''", "'");
        String quote = List.of(Kind.INTEGER, Kind.LONG, Kind.NUMBER).contains(option.kind()) ? "" : python ? "'" : "\"";
        String escaped = quote.isEmpty() ? value : value.replace("\\", "\\\\").replace(quote, "\\" + quote);
        spelt.append(assigned).append(quote).append(escaped).append(quote);
        return next.end();
    }

    private boolean isValue(Option<?> option, String word, String rest) {
        if (option == JobOption.FROM || option == JobOption.TO) {
            return isFormat.test(word);
        }
        if (!takes(option, "prose")) {
            return Stream.of(word.split(",")).allMatch(item -> takes(option, item));
        }
        // It takes any text, so the word has to be one that its help offers, or stand in a list of flags.
        return option.help().contains("`" + word + "`")
                || rest.startsWith(")")
                || rest.startsWith(" --") && !List.of("and", "or").contains(word);
    }

    private static boolean takes(Option<?> option, String text) {
        try {
            option.parse(text);
            return true;
        } catch (BeamweightException notAValue) {
            return false;
        }
    }
}
