package org.beamweight.api.reweight;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beamweight.api.InvalidOptionException;
import org.jspecify.annotations.Nullable;

/** What to make of a beam. Immutable: each {@code with} method returns a changed copy. */
public final class ReweightRequest {
    /** The names that {@link #with(String, String)} takes. */
    public static final List<String> OPTIONS =
            List.of("count", "weights", "method", "jitter", "phi", "exactMoments", "seed", "keepLost", "threads");

    private static final int MAX_THREADS = 1024;

    private Count count = Count.SAME;
    private String weights = "uniform";
    private Method method = Method.BALANCED;
    private @Nullable Jitter jitter;
    private double phi = 0.01;
    private boolean exactMoments = true;
    private long seed;
    private boolean keepLost;
    private int threads;

    private ReweightRequest() {}

    /** The source's live count, equal weights, the balanced method, seed 0, all cores. */
    public static ReweightRequest defaults() {
        return new ReweightRequest();
    }

    public Count count() {
        return count;
    }

    /** {@code uniform}, {@code keep}, {@code sqrt}, a published name, or an expression in w, wmean, wmax and r. */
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
        return changed(copy -> copy.count = value);
    }

    public ReweightRequest withWeights(String value) {
        return changed(copy -> copy.weights = value.strip());
    }

    public ReweightRequest withMethod(Method value) {
        return changed(copy -> copy.method = value);
    }

    public ReweightRequest withJitter(Jitter value) {
        return changed(copy -> copy.jitter = value);
    }

    public ReweightRequest withPhi(double value) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InvalidOptionException("phi must be finite and not negative, not " + value);
        }
        return changed(copy -> copy.phi = value);
    }

    public ReweightRequest withExactMoments(boolean value) {
        return changed(copy -> copy.exactMoments = value);
    }

    public ReweightRequest withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    public ReweightRequest withKeepLost(boolean value) {
        return changed(copy -> copy.keepLost = value);
    }

    public ReweightRequest withThreads(int value) {
        if (value < 0 || value > MAX_THREADS) {
            throw new InvalidOptionException(
                    "threads must be from 1 to " + MAX_THREADS + ", or 0 for all cores, not " + value);
        }
        return changed(copy -> copy.threads = value);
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

    private ReweightRequest changed(Consumer<ReweightRequest> change) {
        ReweightRequest copy = new ReweightRequest();
        copy.count = count;
        copy.weights = weights;
        copy.method = method;
        copy.jitter = jitter;
        copy.phi = phi;
        copy.exactMoments = exactMoments;
        copy.seed = seed;
        copy.keepLost = keepLost;
        copy.threads = threads;
        change.accept(copy);
        return copy;
    }
}
