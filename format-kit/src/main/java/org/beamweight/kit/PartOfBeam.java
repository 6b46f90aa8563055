package org.beamweight.kit;

import java.util.Locale;
import org.beamweight.api.io.ReadOptions;

/** The warning for a dump that holds only a part of its beam, and so of its charge. */
public final class PartOfBeam {
    private PartOfBeam() {}

    /**
     * Says nothing if the user has stated the charge.
     *
     * @param sign what shows it, such as "it holds 20 of its 100 slices"
     * @param wholeCoulombs an estimate of the whole charge, or 0 if there is none
     */
    public static void note(ReadOptions options, String sign, double wholeCoulombs) {
        if (options.chargeCoulombs().isEmpty()) {
            String cure = wholeCoulombs > 0
                    ? String.format(Locale.ROOT, "--charge %.6gpC restores the whole", 1e12 * wholeCoulombs)
                    : "--charge gives the whole";
            options.notes().accept(sign + ", and so has only a part of the charge; " + cure);
        }
    }
}
