package org.beamweight.bundle.edit;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Dimension;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.JobOption;
import org.beamweight.api.Unit;

/** The figures that a match names, in SI units. */
public final class MatchGoal {
    private static final Pattern ITEM = Pattern.compile("([a-z_]+?)(_[xy])?\\s*=\\s*(.+)");

    private final String text;
    private final Map<String, Double> named = new HashMap<>();

    /**
     * Reads items such as {@code beta=2.5m} and {@code alpha_x=-1}. One for a plane comes before one for both.
     *
     * @throws InvalidOptionException if an item is malformed or repeated, or a plane has two emittances
     */
    public MatchGoal(List<String> items) {
        text = String.join(",", items);
        items.forEach(this::add);
        for (Plane plane : Plane.values()) {
            if (in(plane).containsKey(OpticsFigure.EMIT) && in(plane).containsKey(OpticsFigure.NORM_EMIT)) {
                throw refusal("a match takes emit or norm_emit for a plane, not both");
            }
        }
    }

    String text() {
        return text;
    }

    Map<OpticsFigure, Double> in(Plane plane) {
        Map<OpticsFigure, Double> figures = new EnumMap<>(OpticsFigure.class);
        for (OpticsFigure figure : OpticsFigure.values()) {
            Double value = named.getOrDefault(figure.key() + plane.suffix(), named.get(figure.key()));
            if (value != null) {
                figures.put(figure, value);
            }
        }
        return figures;
    }

    private void add(String item) {
        Matcher parts = ITEM.matcher(item);
        OpticsFigure figure = Stream.of(OpticsFigure.values())
                .filter(one -> parts.matches() && one.key().equals(parts.group(1)))
                .findFirst()
                .orElseThrow(
                        () -> refusal("a match gives values to beta, alpha, emit, norm_emit, eta and etap, for both"
                                + " planes or with _x or _y, as in beta=2.5m,alpha_x=-1; not '" + item + "'"));
        String amount = parts.group(3);
        boolean bareZero = Unit.valueSI(amount, Dimension.NONE).orElse(1) == 0;
        double value = bareZero ? 0 : Unit.valueSI(amount, figure.dimension).orElse(Double.NaN);
        if (!Double.isFinite(value) || figure.positive && value <= 0) {
            throw refusal(figure.key() + " must be a " + (figure.positive ? "positive " : "")
                    + (figure.dimension.equals(Dimension.NONE) ? "pure number" : "length with its unit") + ", such as "
                    + figure.example + ", not '" + amount + "'");
        }
        String key = figure.key() + Objects.requireNonNullElse(parts.group(2), "");
        if (named.put(key, value) != null) {
            throw refusal("the match names " + key + " twice");
        }
    }

    private static BeamweightException refusal(String message) {
        return new InvalidOptionException(message).about(JobOption.MATCH);
    }
}
