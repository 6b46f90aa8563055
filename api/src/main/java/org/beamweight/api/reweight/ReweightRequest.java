package org.beamweight.api.reweight;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.Execution;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Progress;
import org.jspecify.annotations.Nullable;

/**
 * What to make of a beam. Immutable: each {@code with} method returns a changed copy, and refuses a null with a
 * {@link NullPointerException}.
 */
public final class ReweightRequest {
    /** The names that {@link #with(String, String)} takes. */
    public static final List<String> OPTIONS =
            List.of("count", "weights", "method", "jitter", "phi", "exactMoments", "seed", "keepLost", "threads");

    private static final ReweightRequest DEFAULTS =
            new ReweightRequest(Count.SAME, "uniform", Method.BALANCED, null, 0.01, true, 0, false, 0);

    private final Count count;
    private final String weights;
    private final Method method;
    private final @Nullable Jitter jitter;
    private final double phi;
    private final boolean exactMoments;
    private final long seed;
    private final boolean keepLost;
    private final int threads;

    private ReweightRequest(
            Count count,
            String weights,
            Method method,
            @Nullable Jitter jitter,
            double phi,
            boolean exactMoments,
            long seed,
            boolean keepLost,
            int threads) {
        this.count = Objects.requireNonNull(count, "count");
        this.weights = Objects.requireNonNull(weights, "weights").strip();
        this.method = Objects.requireNonNull(method, "method");
        this.jitter = jitter;
        this.phi = phi;
        this.exactMoments = exactMoments;
        this.seed = seed;
        this.keepLost = keepLost;
        this.threads = threads;
    }

    /** The source's live count, equal weights, the balanced method, seed 0, all cores. */
    public static ReweightRequest defaults() {
        return DEFAULTS;
    }

    public Count count() {
        return count;
    }

    /** {@code uniform}, {@code keep}, {@code sqrt}, a published name, or an expression in the names of a cut. */
    public String weights() {
        return weights;
    }

    public Method method() {
        return method;
    }

    /** The method's own jitter, unless another was set. */
    public Jitter jitter() {
        return jitter != null ? jitter : method == Method.PAPER ? Jitter.PAPER : Jitter.LOCAL;
    }

    /** The parameter of {@link Jitter#PAPER}. */
    public double phi() {
        return phi;
    }

    /** Whether a final affine map makes the moments exact. The paper's method has none. */
    public boolean exactMoments() {
        return exactMoments && method == Method.BALANCED;
    }

    /** One seed gives one result, whatever the threads or the heap. */
    public long seed() {
        return seed;
    }

    /** Whether lost particles are appended to the result unchanged. */
    public boolean keepLost() {
        return keepLost;
    }

    /** The number of threads, or 0 for all cores. */
    public int threads() {
        return threads;
    }

    public ReweightRequest withCount(long value) {
        return withCount(Count.of(value));
    }

    public ReweightRequest withCount(Count value) {
        return new ReweightRequest(value, weights, method, jitter, phi, exactMoments, seed, keepLost, threads);
    }

    public ReweightRequest withWeights(String value) {
        return new ReweightRequest(count, value, method, jitter, phi, exactMoments, seed, keepLost, threads);
    }

    public ReweightRequest withMethod(Method value) {
        return new ReweightRequest(count, weights, value, jitter, phi, exactMoments, seed, keepLost, threads);
    }

    /** Null stands for the method's own. */
    public ReweightRequest withJitter(@Nullable Jitter value) {
        return new ReweightRequest(count, weights, method, value, phi, exactMoments, seed, keepLost, threads);
    }

    public ReweightRequest withPhi(double value) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InvalidOptionException("phi must be finite and not negative, not " + value);
        }
        return new ReweightRequest(count, weights, method, jitter, value, exactMoments, seed, keepLost, threads);
    }

    public ReweightRequest withExactMoments(boolean value) {
        return new ReweightRequest(count, weights, method, jitter, phi, value, seed, keepLost, threads);
    }

    public ReweightRequest withSeed(long value) {
        return new ReweightRequest(count, weights, method, jitter, phi, exactMoments, value, keepLost, threads);
    }

    public ReweightRequest withKeepLost(boolean value) {
        return new ReweightRequest(count, weights, method, jitter, phi, exactMoments, seed, value, threads);
    }

    public ReweightRequest withThreads(int value) {
        return new ReweightRequest(
                count,
                weights,
                method,
                jitter,
                phi,
                exactMoments,
                seed,
                keepLost,
                new Execution(value, Progress.NONE).threads());
    }

    /** Sets one of {@link #OPTIONS} from text, as a command line or a configuration holds it. */
    public ReweightRequest with(String option, String text) {
        String value = text.strip();
        try {
            return switch (option) {
                case "count" -> withCount(Count.parse(value));
                case "weights" -> withWeights(value);
                case "method" -> withMethod(choice(option, value, Method.values()));
                case "jitter" -> withJitter(choice(option, value, Jitter.values()));
                case "phi" -> withPhi(Double.parseDouble(value));
                case "exactMoments" -> withExactMoments(choice(option, value, new Boolean[] {true, false}));
                case "seed" -> withSeed(Long.parseLong(value));
                case "keepLost" -> withKeepLost(choice(option, value, new Boolean[] {true, false}));
                case "threads" -> withThreads(Integer.parseInt(value));
                default ->
                    throw new InvalidOptionException(
                            "unknown option '" + option + "'; the options are " + String.join(", ", OPTIONS));
            };
        } catch (NumberFormatException e) {
            String kind = option.equals("phi") ? "a number" : "a whole number";
            throw new InvalidOptionException(option + " must be " + kind + ", not '" + text + "'");
        }
    }

    /** The options that decide the result, as {@link #with(String, String)} reads them. */
    public Map<String, String> toOptions() {
        Map<String, String> options = new LinkedHashMap<>();
        options.put("count", count.toString());
        options.put("weights", weights);
        options.put("method", lowerCase(method));
        options.put("jitter", lowerCase(jitter()));
        options.put("phi", Double.toString(phi));
        options.put("exactMoments", Boolean.toString(exactMoments()));
        options.put("seed", Long.toString(seed));
        options.put("keepLost", Boolean.toString(keepLost));
        return options;
    }

    private static <T> T choice(String option, String text, T[] choices) {
        for (T choice : choices) {
            if (choice.toString().equalsIgnoreCase(text)) {
                return choice;
            }
        }
        String names = Stream.of(choices).map(ReweightRequest::lowerCase).collect(Collectors.joining(" or "));
        throw new InvalidOptionException(option + " must be " + names + ", not '" + text + "'");
    }

    private static String lowerCase(Object value) {
        return value.toString().toLowerCase(Locale.ROOT);
    }

    private List<Object> state() {
        return List.of(count, weights, method, Optional.ofNullable(jitter), phi, exactMoments, seed, keepLost, threads);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReweightRequest request && state().equals(request.state());
    }

    @Override
    public int hashCode() {
        return state().hashCode();
    }

    @Override
    public String toString() {
        return toOptions().toString();
    }
}
