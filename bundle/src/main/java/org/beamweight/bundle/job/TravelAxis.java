package org.beamweight.bundle.job;

import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.Quantity;
import org.beamweight.api.stats.BeamMoments;

/** Finds a beam that travels along x or y, as those of several plasma codes do, on its way to a code that expects z. */
final class TravelAxis {
    /** A mean momentum counts as a direction from this many standard errors on. */
    private static final double SIGNIFICANT = 5;

    private static final List<List<Quantity>> FORMS = List.of(
            List.of(Quantity.PX, Quantity.PY, Quantity.PZ),
            List.of(Quantity.UX, Quantity.UY, Quantity.UZ),
            List.of(Quantity.XP, Quantity.YP));

    private TravelAxis() {}

    /** The warning, from moments that are already known. */
    static Optional<String> warning(BeamDescription beam, BeamMoments moments) {
        for (List<Quantity> form : FORMS) {
            // A slope is a momentum over pz, which is then 1.
            double[] mean = {0, 0, form.size() == 2 ? 1 : 0};
            double[] sigma = new double[3];
            for (int axis = 0; axis < form.size(); axis++) {
                int c = beam.indexOf(form.get(axis));
                if (c >= 0) {
                    Coordinate stored = beam.coordinates().get(c);
                    mean[axis] = moments.mean(c) * stored.unitSI() + stored.offsetSI();
                    sigma[axis] = moments.sigma(c) * Math.abs(stored.unitSI());
                }
            }
            int axis = Math.abs(mean[0]) > Math.abs(mean[1]) ? 0 : 1;
            boolean energyInPlaceOfPz =
                    form.size() == 3 && beam.indexOf(form.get(2)) < 0 && new Kinematics(beam).hasMomentum();
            if (!energyInPlaceOfPz
                    && Math.abs(mean[axis]) > Math.abs(mean[2])
                    && Math.hypot(mean[axis], sigma[axis]) > Math.hypot(mean[2], sigma[2])
                    && Math.abs(mean[axis]) * Math.sqrt(moments.equivalentCount() - 1) > SIGNIFICANT * sigma[axis]) {
                String name = (mean[axis] < 0 ? "-" : "") + "xy".charAt(axis);
                return Optional.of(
                        "the beam travels along " + name + ", and most codes expect z; --axis " + name + " turns it");
            }
        }
        return Optional.empty();
    }
}
