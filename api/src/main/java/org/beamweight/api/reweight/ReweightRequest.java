package org.beamweight.api.reweight;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.JobOption;
import org.beamweight.api.Option;
import org.beamweight.api.OptionValues;
import org.jspecify.annotations.Nullable;

/**
 * What to make of a beam. Immutable: each {@code with} method returns a changed copy, and refuses a null with a
 * {@link NullPointerException}.
 */
public final class ReweightRequest {
    private static final List<Option<?>> DECLARED = Stream.concat(
                    MethodOption.all().stream(), Stream.of(JobOption.THREADS))
            .toList();

    /** The names that {@link #with(String, String)} takes. */
    public static final List<String> OPTIONS =
            DECLARED.stream().map(Option::name).toList();

    private static final ReweightRequest DEFAULTS = new ReweightRequest(OptionValues.of(DECLARED));

    private final OptionValues given;

    /** The value or default of each declared option, parsed once. */
    private final List<Optional<?>> values;

    private ReweightRequest(OptionValues given) {
        this.given = given;
        values = DECLARED.stream().<Optional<?>>map(given::get).toList();
    }

    /** The source's live count, equal weights, the balanced method, seed 0, all cores. */
    public static ReweightRequest defaults() {
        return DEFAULTS;
    }

    /**
     * The value of an option that {@link MethodOption} declares, or else its default.
     *
     * @since 1.2.0
     */
    @SuppressWarnings("unchecked")
    public <T> Optional<T> get(Option<T> option) {
        return (Optional<T>) values.get(DECLARED.indexOf(option));
    }

    public Count count() {
        return get(MethodOption.COUNT).orElseThrow();
    }

    /** {@code uniform}, {@code keep}, {@code sqrt}, a published name, or an expression in the names of a cut. */
    public String weights() {
        return get(MethodOption.WEIGHTS).orElseThrow();
    }

    public Method method() {
        return get(MethodOption.METHOD).orElseThrow();
    }

    /** The method's own jitter, unless another was set. */
    public Jitter jitter() {
        return get(MethodOption.JITTER).orElse(method() == Method.PAPER ? Jitter.PAPER : Jitter.LOCAL);
    }

    /** The parameter of {@link Jitter#PAPER}. */
    public double phi() {
        return get(MethodOption.PHI).orElseThrow();
    }

    /** Whether a final affine map makes the moments exact. The paper's method has none. */
    public boolean exactMoments() {
        return get(MethodOption.EXACT_MOMENTS).orElseThrow() && method() == Method.BALANCED;
    }

    /**
     * The cut-off for the source's sampling noise, which is {@link Smoothing#AUTO} if only a {@link #noise} was set.
     * Without either, the noise stays.
     *
     * @since 1.2.0
     */
    public Optional<Smoothing> smoothing() {
        return get(MethodOption.SMOOTH).or(() -> get(MethodOption.NOISE).map(noise -> Smoothing.AUTO));
    }

    /**
     * What takes that noise's place, which is {@link Noise#QUIET} if only a {@link #smoothing} was set.
     *
     * @since 1.2.0
     */
    public Optional<Noise> noise() {
        return get(MethodOption.NOISE).or(() -> get(MethodOption.SMOOTH).map(smoothing -> Noise.QUIET));
    }

    /** One seed gives one result, whatever the threads or the heap. */
    public long seed() {
        return get(MethodOption.SEED).orElseThrow();
    }

    /** Whether lost particles are appended to the result unchanged. */
    public boolean keepLost() {
        return get(MethodOption.KEEP_LOST).orElseThrow();
    }

    /** The number of threads, or 0 for all cores. */
    public int threads() {
        return get(JobOption.THREADS).orElseThrow();
    }

    public ReweightRequest withCount(long value) {
        return withCount(Count.of(value));
    }

    public ReweightRequest withCount(Count value) {
        return with(MethodOption.COUNT, value);
    }

    public ReweightRequest withWeights(String value) {
        return with(MethodOption.WEIGHTS, value);
    }

    public ReweightRequest withMethod(Method value) {
        return with(MethodOption.METHOD, value);
    }

    /** Null stands for the method's own. */
    public ReweightRequest withJitter(@Nullable Jitter value) {
        return value == null ? without(MethodOption.JITTER.name()) : with(MethodOption.JITTER, value);
    }

    public ReweightRequest withPhi(double value) {
        return with(MethodOption.PHI, value);
    }

    public ReweightRequest withExactMoments(boolean value) {
        return with(MethodOption.EXACT_MOMENTS, value);
    }

    /** @since 1.2.0 */
    public ReweightRequest withSmoothing(Smoothing value) {
        return with(MethodOption.SMOOTH, value);
    }

    /** @since 1.2.0 */
    public ReweightRequest withNoise(Noise value) {
        return with(MethodOption.NOISE, value);
    }

    public ReweightRequest withSeed(long value) {
        return with(MethodOption.SEED, value);
    }

    public ReweightRequest withKeepLost(boolean value) {
        return with(MethodOption.KEEP_LOST, value);
    }

    public ReweightRequest withThreads(int value) {
        return with(JobOption.THREADS, value);
    }

    /** Sets one of {@link #OPTIONS} from text, as a command line or a configuration holds it. */
    public ReweightRequest with(String option, String text) {
        return new ReweightRequest(given.with(option, text));
    }

    /**
     * The same, with this option back at its default.
     *
     * @since 1.2.0
     */
    public ReweightRequest without(String option) {
        return new ReweightRequest(given.without(option));
    }

    /** The options that decide the result, as {@link #with(String, String)} reads them. */
    public Map<String, String> toOptions() {
        ReweightRequest effective = withJitter(jitter()).withExactMoments(exactMoments());
        Map<String, String> options = new LinkedHashMap<>();
        for (Option<?> option : MethodOption.all()) {
            effective.get(option).ifPresent(value -> options.put(option.name(), text(option, value)));
        }
        return options;
    }

    private <T> ReweightRequest with(Option<T> option, T value) {
        return with(option.name(), Objects.requireNonNull(value, option.name()).toString());
    }

    private String text(Option<?> option, Object value) {
        return switch (option.kind()) {
            case CHOICE -> value.toString().toLowerCase(Locale.ROOT);
            case TEXT, AMOUNT ->
                given.texts(option.name()).stream()
                        .findFirst()
                        .or(option::defaultText)
                        .orElseThrow();
            default -> value.toString();
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReweightRequest request && values.equals(request.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return toOptions().toString();
    }
}
