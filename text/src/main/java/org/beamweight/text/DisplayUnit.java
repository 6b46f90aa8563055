package org.beamweight.text;

import java.util.List;
import org.beamweight.api.Units;

/** A unit that suits the size of a value, such as pC or MeV. {@code perSI} turns an SI value into it. */
public record DisplayUnit(String unit, double perSI) {
    public static final DisplayUnit EMITTANCE = new DisplayUnit("mm mrad", 1e6);

    private static final List<String> PREFIXES = List.of("a", "f", "p", "n", "u", "m", "", "k", "M", "G", "T");

    /** The prefix that puts an SI value of this size between 1 and 1000. Energies and momenta are given in eV. */
    public static DisplayUnit of(String unitSI, double size) {
        DisplayUnit base = switch (unitSI) {
            case "J" -> new DisplayUnit("eV", 1 / Units.E);
            case "J/m" -> new DisplayUnit("eV/m", 1 / Units.E);
            case "kg m/s" -> new DisplayUnit("eV/c", 1 / Units.EV_PER_C);
            default -> new DisplayUnit(unitSI, 1);
        };
        if (unitSI.isEmpty() || size == 0) {
            return base;
        }
        int step = (int) Math.max(-6, Math.min(4, Math.floor(Math.log10(Math.abs(size) * base.perSI) / 3 + 1e-9)));
        return new DisplayUnit(PREFIXES.get(step + 6) + base.unit, base.perSI / Math.pow(1000, step));
    }
}
