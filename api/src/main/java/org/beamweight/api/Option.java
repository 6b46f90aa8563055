package org.beamweight.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one declaration of an option. Its flag, its key in a pipeline or a hook, its Python keyword and its line in the
 * manual all follow from this. Immutable.
 *
 * @param <T> the type of its value
 * @since 1.2.0
 */
public final class Option<T> {
    private static final Pattern CAPITAL = Pattern.compile("\\p{Upper}");
    private static final Pattern LINK = Pattern.compile("\\[([^\\]]*)]\\([^)]*\\)");

    /** What an option is for, which decides where it is offered. */
    public enum Scope {
        /** Picks beams from files: in every command that reads a beam, and in the stages that read one. */
        SOURCE,
        /** States what a file does not: in the same places. */
        FACT,
        /** Changes the particles: in the same places, and also in a cut stage and in a hook. */
        EDIT,
        /** Also a setting of a write stage, where it changes the file alone. */
        WRITE,
        /** Steers the resampling: wherever a beam is reweighted. */
        METHOD,
        /** In the commands that write a beam. */
        OUTPUT,
        /** Changes no result: in every command that reads a beam, and in a hook. */
        EXECUTION,
        /** In {@code inspect} alone. */
        INSPECT,
        /** In {@code converge} alone. */
        CONVERGE,
        /** Names a hook, or says when it fires. */
        HOOK
    }

    /** The form of a value, for the front ends that have types. */
    public enum Kind {
        TEXT,
        /** A name in a file, which is taken exactly, with any spaces and commas. */
        NAME,
        PATH,
        SWITCH,
        CHOICE,
        INTEGER,
        LONG,
        NUMBER,
        /** A number with its unit. */
        AMOUNT,
        /** Text that is often a plain number, such as a count. */
        TEXT_OR_NUMBER
    }

    /** How many values an option has. */
    public enum Repetition {
        ONCE,
        /** Each value is added to the earlier ones. */
        REPEATED,
        /** The same, and one text may hold several values between commas. */
        LIST
    }

    private final String name;
    private final String label;
    private final Kind kind;
    private final Function<String, T> parser;
    private final Repetition repetition;
    private final List<Scope> scopes;
    private final List<String> aliases;
    private final List<String> choices;
    private final String unitSI;
    private final String defaultText;
    private final boolean recorded;
    private final String help;

    private Option(Builder<T> declared, String help) {
        name = declared.name;
        label = declared.label;
        kind = declared.kind;
        parser = declared.parser;
        repetition = declared.repetition;
        scopes = declared.scopes;
        aliases = declared.aliases;
        choices = declared.choices;
        unitSI = declared.unitSI;
        defaultText = declared.defaultText;
        recorded = declared.recorded || scopes.contains(Scope.EDIT);
        this.help = help;
    }

    /**
     * An option with a parser of its own, which throws an {@link InvalidOptionException} for a bad text.
     *
     * @param name in camel case, as a pipeline file has it
     * @param label what stands for the value in the help, such as {@code CUT}
     */
    public static <T> Builder<T> of(String name, String label, Kind kind, Function<String, T> parser) {
        return new Builder<>(name, label, kind, parser);
    }

    /** Any text. */
    public static Builder<String> text(String name, String label) {
        return of(name, label, Kind.TEXT, text -> text);
    }

    /** A switch, which is off unless its default is {@code true}. */
    public static Builder<Boolean> toggle(String name) {
        return of(name, "", Kind.SWITCH, text -> pick(name, text, List.of(true, false)))
                .byDefault("false");
    }

    /** One of an enum's constants, in lower case. */
    public static <E extends Enum<E>> Builder<E> choice(String name, String label, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        return of(name, label, Kind.CHOICE, text -> pick(name, text, constants))
                .choices(constants.stream().map(Option::lowerCase).toArray(String[]::new));
    }

    /** A whole number from 0 up. */
    public static Builder<Integer> natural(String name, String label) {
        return of(name, label, Kind.INTEGER, text -> {
            long value = wholeNumber(name, text);
            if (value < 0 || value > Integer.MAX_VALUE) {
                throw mustBe(name, "a whole number from 0 to " + Integer.MAX_VALUE, text);
            }
            return (int) value;
        });
    }

    /** Any whole number of 64 bits. */
    public static Builder<Long> whole(String name, String label) {
        return of(name, label, Kind.LONG, text -> wholeNumber(name, text));
    }

    /** A finite number from 0 to {@code max}, which may be infinite. */
    public static Builder<Double> number(String name, String label, double max) {
        return of(name, label, Kind.NUMBER, text -> {
            double value;
            try {
                value = Double.parseDouble(text);
            } catch (NumberFormatException e) {
                throw mustBe(name, "a number", text);
            }
            if (!(value >= 0 && value <= max) || Double.isInfinite(value)) {
                throw mustBe(
                        name,
                        Double.isInfinite(max)
                                ? "finite and not negative"
                                : "a number from 0 to "
                                        + BigDecimal.valueOf(max)
                                                .stripTrailingZeros()
                                                .toPlainString(),
                        text);
            }
            return value;
        });
    }

    /**
     * A positive number with its unit. The value is in SI units.
     *
     * @param unitSI the symbol of that SI unit, in which Python's plain numbers are
     * @param example such as {@code 100pC}
     */
    public static Builder<Double> amount(String name, String unitSI, String example) {
        Builder<Double> amount = of(name, example, Kind.AMOUNT, text -> {
            double value = Unit.valueSI(text, Unit.parse(unitSI).orElseThrow().dimension())
                    .orElse(Double.NaN);
            if (!(value > 0) || Double.isInfinite(value)) {
                throw mustBe(name, "a positive number with its unit, such as " + example, text);
            }
            return value;
        });
        amount.unitSI = unitSI;
        return amount;
    }

    /** The key in a pipeline file, in a hook's configuration and in Java, such as {@code referenceEnergy}. */
    public String name() {
        return name;
    }

    /** Such as {@code --reference-energy}. The flag of a switch that is on by default starts with {@code --no-}. */
    public String flag() {
        return (isOnByDefault() ? "--no-" : "--") + words("-");
    }

    /** The Python keyword, such as {@code reference_energy}. A reserved word ends in an underscore. */
    public String keyword() {
        return words("_") + (name.equals("from") ? "_" : "");
    }

    /** Other flags with the same meaning, such as {@code -n}. */
    public List<String> aliases() {
        return aliases;
    }

    /** What stands for the value in the help. A switch has none. */
    public String label() {
        return label;
    }

    public Kind kind() {
        return kind;
    }

    public Repetition repetition() {
        return repetition;
    }

    /** The first is the one under which the manual lists it. */
    public List<Scope> scopes() {
        return scopes;
    }

    public boolean isIn(Scope... any) {
        return Stream.of(any).anyMatch(scopes::contains);
    }

    /** Every value of a {@link Kind#CHOICE}. */
    public List<String> choices() {
        return choices;
    }

    /** The SI unit of an {@link Kind#AMOUNT}, or "". */
    public String unitSI() {
        return unitSI;
    }

    public Optional<String> defaultText() {
        return Optional.of(defaultText).filter(text -> !text.isEmpty());
    }

    public boolean isOnByDefault() {
        return kind == Kind.SWITCH && defaultText.equals("true");
    }

    /** Whether it changes the beam, so that a file's metadata records it. Every {@link Scope#EDIT} does. */
    public boolean isRecorded() {
        return recorded;
    }

    /** Its meaning and its default, in Markdown with links into the manual. */
    public String help() {
        return kind == Kind.SWITCH || defaultText.isEmpty() ? help : help + " The default is `" + defaultText + "`.";
    }

    /** The same without markup. */
    public String plainHelp() {
        return LINK.matcher(help()).replaceAll("$1").replace("`", "");
    }

    /**
     * Reads one value.
     *
     * @throws InvalidOptionException about this option, if the text is not one of its values
     */
    public T parse(String text) {
        try {
            return parser.apply(text);
        } catch (BeamweightException e) {
            throw e.about(this);
        }
    }

    @Override
    public String toString() {
        return name;
    }

    static InvalidOptionException mustBe(String name, String rule, String text) {
        return new InvalidOptionException(name + " must be " + rule + ", not '" + text + "'");
    }

    private String words(String separator) {
        return lowerCase(CAPITAL.matcher(name).replaceAll(separator + "$0"));
    }

    /** A configuration may hold a whole number as 3.0 or 1e3. */
    private static long wholeNumber(String name, String text) {
        try {
            return new BigDecimal(text).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw mustBe(name, "a whole number", text);
        }
    }

    private static <V> V pick(String name, String text, List<V> values) {
        List<String> names = values.stream().map(Option::lowerCase).toList();
        int index = names.indexOf(lowerCase(text));
        if (index < 0) {
            throw mustBe(name, String.join(" or ", names), text);
        }
        return values.get(index);
    }

    private static String lowerCase(Object value) {
        return value.toString().toLowerCase(Locale.ROOT);
    }

    /** A declaration under way. {@link #help} ends it. */
    public static final class Builder<T> {
        private final String name;
        private final String label;
        private final Kind kind;
        private Function<String, T> parser;
        private Repetition repetition = Repetition.ONCE;
        private List<Scope> scopes = List.of();
        private List<String> aliases = List.of();
        private List<String> choices = List.of();
        private String unitSI = "";
        private String defaultText = "";
        private boolean recorded;

        private Builder(String name, String label, Kind kind, Function<String, T> parser) {
            this.name = name;
            this.label = label;
            this.kind = kind;
            this.parser = parser;
        }

        public Builder<T> in(Scope... all) {
            scopes = List.of(all);
            return this;
        }

        public Builder<T> taking(Repetition values) {
            repetition = values;
            return this;
        }

        public Builder<T> aliases(String... flags) {
            aliases = List.of(flags);
            return this;
        }

        public Builder<T> choices(String... all) {
            choices = List.of(all);
            return this;
        }

        public Builder<T> byDefault(String text) {
            defaultText = text;
            return this;
        }

        public Builder<T> recorded() {
            recorded = true;
            return this;
        }

        /** Refuses a text that does not match a regular expression, with the rule in words. */
        public Builder<T> matching(String form, String rule) {
            return around(plain -> text -> {
                if (!text.matches(form)) {
                    throw new InvalidOptionException(rule + ", not '" + text + "'");
                }
                return plain.apply(text);
            });
        }

        /** Wraps the parser, to prepare its text or to check its value. */
        public Builder<T> around(Function<Function<String, T>, Function<String, T>> wrapper) {
            parser = wrapper.apply(parser);
            return this;
        }

        /** Whole sentences in Markdown. They name no flag, since every front end shows them. */
        public Option<T> help(String meaning) {
            return new Option<>(this, meaning);
        }
    }
}
