package org.beamweight.api;

import java.util.Optional;

/**
 * A kind of nucleus, such as carbon 12.
 *
 * @param element the symbol in the periodic table
 * @param massNumber the number of protons and neutrons
 * @since 1.1.0
 */
public record Isotope(String element, int massNumber) {
    /**
     * The isotope of an atomic number, if there is such an element.
     *
     * @since 1.2.0
     */
    public static Optional<Isotope> of(int protons, int massNumber) {
        return Elements.all()
                .filter(element -> element.protons() == protons)
                .map(element -> new Isotope(element.symbol(), massNumber))
                .findFirst();
    }

    /**
     * The atomic number.
     *
     * @since 1.2.0
     */
    public int protons() {
        return Elements.of(element)
                .orElseThrow(() -> new BeamweightException("there is no element " + element))
                .protons();
    }

    /** The name in openPMD's SpeciesType extension, such as {@code #12C}. */
    public String speciesType() {
        return "#" + massNumber + element;
    }
}
