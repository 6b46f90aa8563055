package org.beamweight.bundle.hook;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.Option.Repetition;
import org.beamweight.api.Option.Scope;
import org.beamweight.api.OptionValues;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.stage.HookOption;

/**
 * A hook's configuration, checked. A value may be typed, an array, a collection, or the plain text of a {@code .cfg}
 * file, in which a list has commas and may have brackets and quotes.
 */
record HookSettings(OptionValues values) {
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

    /** Configuration Admin's keys ignore case. Those with a dot are the framework's, such as {@code service.pid}. */
    static HookSettings of(Map<String, ?> configuration) {
        OptionValues values = OptionValues.of(HookOption.all());
        for (Map.Entry<String, ?> setting : configuration.entrySet()) {
            if (setting.getKey().contains(".")) {
                continue;
            }
            Option<?> option = option(setting.getKey());
            List<String> texts = texts(option, setting.getValue())
                    .filter(text -> !text.isBlank())
                    .toList();
            if (texts.size() > 1 && option.repetition() == Repetition.ONCE) {
                throw new InvalidOptionException(option.name() + " takes one value, not " + texts).about(option);
            }
            for (String text : texts) {
                values = values.with(option.name(), text);
            }
        }
        return new HookSettings(values);
    }

    String name() {
        return values.get(HookOption.NAME).orElse("");
    }

    ReweightRequest request() {
        ReweightRequest request = ReweightRequest.defaults();
        for (String option : ReweightRequest.OPTIONS) {
            for (String text : values.texts(option)) {
                request = request.with(option, text);
            }
        }
        return request;
    }

    /** The edits that come before the reweighting. They go before what the next stage states in {@code facts}. */
    JobOptions edits(Map<String, String> facts) {
        JobOptions options = JobOptions.defaults();
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            options = options.with(fact.getKey(), fact.getValue());
        }
        for (Option<?> option : JobOption.in(Scope.EDIT)) {
            for (String text : values.texts(option.name())) {
                options = options.with(option.name(), text);
            }
        }
        return options;
    }

    private static Option<?> option(String key) {
        return HookOption.all().stream()
                .filter(option -> option.name().equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(() -> new InvalidOptionException("unknown setting '" + key + "'; a hook takes "
                        + HookOption.all().stream().map(Option::name).collect(Collectors.joining(", "))));
    }

    /** The items of a real list are taken as they are, so a name with a comma in it can be given as one. */
    private static Stream<String> texts(Option<?> option, Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(String::valueOf);
        }
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value)).mapToObj(i -> String.valueOf(Array.get(value, i)));
        }
        String text = value.toString().strip();
        boolean bracketed = text.startsWith("[") && text.endsWith("]");
        if (option.repetition() == Repetition.ONCE) {
            return Stream.of(QUOTED.matcher(text).matches() ? inside(text) : text);
        }
        String items = bracketed ? inside(text).strip() : text;
        if (QUOTED.matcher(items).replaceAll("").matches("[\\s,]*")) {
            return QUOTED.matcher(items).results().map(item -> inside(item.group()));
        }
        // A cut has commas of its own, so several of them need their quotes.
        return option.repetition() == Repetition.LIST
                ? Stream.of(items.split(",")).map(String::strip)
                : Stream.of(items);
    }

    private static String inside(String enclosed) {
        return enclosed.substring(1, enclosed.length() - 1);
    }
}
