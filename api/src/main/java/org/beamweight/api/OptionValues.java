package org.beamweight.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values that were given for some declared options, each checked as it is set. Immutable.
 *
 * @since 1.2.0
 */
public final class OptionValues {
    private final List<Option<?>> declared;
    private final Map<String, List<String>> texts;

    private OptionValues(List<Option<?>> declared, Map<String, List<String>> texts) {
        this.declared = declared;
        this.texts = Map.copyOf(texts);
    }

    /** These options, all at their defaults. */
    public static OptionValues of(List<Option<?>> declared) {
        return new OptionValues(List.copyOf(declared), Map.of());
    }

    /**
     * The option of this name.
     *
     * @throws InvalidOptionException if there is none
     */
    public Option<?> option(String name) {
        for (Option<?> option : declared) {
            if (option.name().equals(name)) {
                return option;
            }
        }
        throw new InvalidOptionException("unknown option '" + name + "'; the options are "
                + declared.stream().map(Option::name).collect(Collectors.joining(", ")));
    }

    /**
     * Sets an option, or adds to its values if it takes several.
     *
     * @throws InvalidOptionException if the option is unknown, or the text is not one of its values
     */
    public OptionValues with(String name, String text) {
        Option<?> option = option(name);
        boolean exact = option.kind() == Option.Kind.NAME;
        boolean several = option.repetition() == Option.Repetition.LIST && !exact;
        List<String> values = new ArrayList<>(option.repetition() == Option.Repetition.ONCE ? List.of() : texts(name));
        for (String item : several ? text.split(",", -1) : new String[] {text}) {
            String value = exact ? item : item.strip();
            option.parse(value);
            values.add(value);
        }
        Map<String, List<String>> changed = new HashMap<>(texts);
        changed.put(name, List.copyOf(values));
        return new OptionValues(declared, changed);
    }

    /** The same, with this option back at its default. */
    public OptionValues without(String name) {
        Map<String, List<String>> changed = new HashMap<>(texts);
        changed.remove(name);
        return new OptionValues(declared, changed);
    }

    /** An option's values as they were given. None means its default. */
    public List<String> texts(String name) {
        return texts.getOrDefault(name, List.of());
    }

    /** The option's value, or else its default. The text is parsed at each call. */
    public <T> Optional<T> get(Option<T> option) {
        List<String> given = texts(option.name());
        return (given.isEmpty() ? option.defaultText() : Optional.of(given.get(0))).map(option::parse);
    }

    /** Every value of an option that takes several, in order. */
    public <T> List<T> all(Option<T> option) {
        return texts(option.name()).stream().map(option::parse).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OptionValues values && texts.equals(values.texts);
    }

    @Override
    public int hashCode() {
        return texts.hashCode();
    }

    @Override
    public String toString() {
        return new TreeMap<>(texts).toString();
    }
}
