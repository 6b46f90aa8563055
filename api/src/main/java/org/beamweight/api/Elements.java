package org.beamweight.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The periodic table, with the masses of neutral atoms. It is loaded when the first ion is met. */
final class Elements {
    private static final Map<String, Element> BY_SYMBOL = load();

    /** Masses are in u. One that ends in a star is that of an isotope found in nature. */
    record Element(String symbol, int protons, double weight, List<String> masses) {
        /** NaN if no such isotope is known. */
        double massOf(int massNumber) {
            return masses.stream()
                    .mapToDouble(Elements::mass)
                    .filter(mass -> Math.round(mass) == massNumber)
                    .findFirst()
                    .orElse(Double.NaN);
        }

        Stream<Isotope> naturalIsotopes() {
            return masses.stream()
                    .filter(mass -> mass.endsWith("*"))
                    .map(mass -> new Isotope(symbol, (int) Math.round(mass(mass))));
        }
    }

    private Elements() {}

    static Optional<Element> of(String symbol) {
        return Optional.ofNullable(BY_SYMBOL.get(symbol));
    }

    static Stream<Element> all() {
        return BY_SYMBOL.values().stream();
    }

    private static double mass(String entry) {
        return Double.parseDouble(entry.replace("*", ""));
    }

    private static Map<String, Element> load() {
        Map<String, Element> elements = new HashMap<>();
        try (InputStream table = Objects.requireNonNull(Elements.class.getResourceAsStream("atomic-masses.txt"))) {
            new String(table.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> List.of(line.split(" ")))
                    .forEachOrdered(words -> elements.put(
                            words.get(0),
                            new Element(
                                    words.get(0),
                                    elements.size() + 1,
                                    mass(words.get(1)),
                                    words.subList(2, words.size()))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return elements;
    }
}
