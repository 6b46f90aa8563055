package org.beamweight.api;

/**
 * A kind of nucleus, such as carbon 12.
 *
 * @param element the symbol in the periodic table
 * @param massNumber the number of protons and neutrons
 * @since 1.1.0
 */
public record Isotope(String element, int massNumber) {
    /** The name in openPMD's SpeciesType extension, such as {@code #12C}. */
    public String speciesType() {
        return "#" + massNumber + element;
    }
}
