package org.beamweight.host.worker;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.Unit;
import org.beamweight.api.Variable;
import org.beamweight.host.text.Json;

/** Answers the client's questions about variables, so that it needs no names or kinematics of its own. */
final class Vocabulary {
    private static final Pattern WITH_UNIT = Pattern.compile("([^\\[(]*)[\\[(](.*)[\\])]\\s*");
    private static final Pattern WITH_ENDING = Pattern.compile("(.+?)[_/](\\p{L}+(?:/c)?)");

    private Vocabulary() {}

    /** The variable and the unit of a column such as {@code px [MeV/c]}. A name outside the vocabulary gives no keys. */
    static Json meaning(String label) {
        Matcher parts = WITH_UNIT.matcher(label);
        boolean hasUnit = parts.matches();
        Variable variable = Variable.named(hasUnit ? parts.group(1) : label).orElse(null);
        if (variable == null) {
            return meaningByEnding(label);
        }
        double scale = !hasUnit
                ? 1
                : Unit.parse(parts.group(2))
                        .filter(unit -> unit.dimension().equals(variable.dimension()))
                        .orElseThrow(() -> new InvalidOptionException("'" + parts.group(2) + "' is not a unit of "
                                + variable.symbol() + ", the " + variable.meaning()))
                        .scaleSI();
        return meaning(variable, scale);
    }

    /** An ending is a unit only if it suits the name: x_mm and px/MeV/c have one, and x_rms has none. */
    private static Json meaningByEnding(String label) {
        Matcher parts = WITH_ENDING.matcher(label);
        return !parts.matches()
                ? new Json()
                : Variable.named(parts.group(1))
                        .flatMap(variable -> Unit.parse(parts.group(2))
                                .filter(unit -> unit.dimension().equals(variable.dimension()))
                                .map(unit -> meaning(variable, unit.scaleSI())))
                        .orElseGet(Json::new);
    }

    private static Json meaning(Variable variable, double scale) {
        return new Json()
                .put("symbol", variable.symbol())
                .put("scale", scale)
                .put("freedom", freedom(variable).symbol());
    }

    /** A beam whose one coordinate holds the variable, in SI units. */
    static ArraySource values(ArraySource beam, String symbol) {
        Variable variable = Variable.withSymbol(symbol).orElseThrow();
        Kinematics kinematics = new Kinematics(beam.description());
        Optional<String> missing = kinematics.missing(variable);
        if (missing.isPresent()) {
            throw new BeamweightException(symbol + " needs " + missing.get());
        }
        double[] values = new double[beam.weights().length];
        beam.forEachBlock(
                ParticleBlock.Content.COORDINATES,
                (first, rows, block) -> System.arraycopy(
                        kinematics.of(block.coordinates(), rows).get(variable), 0, values, (int) first, rows));
        return new ArraySource(
                BeamDescription.named(symbol).coordinates(Quantity.OTHER).build(),
                new double[][] {values},
                beam.weights());
    }

    /** Variables that share a degree of freedom follow from each other, so only one of them can be a coordinate. */
    private static Variable freedom(Variable variable) {
        return switch (variable) {
            case UX, XP -> Variable.PX;
            case UY, YP -> Variable.PY;
            case UZ, P, BETA_GAMMA, GAMMA, KINETIC_ENERGY, TOTAL_ENERGY, DELTA -> Variable.PZ;
            case PHASE -> Variable.T;
            default -> variable;
        };
    }
}
