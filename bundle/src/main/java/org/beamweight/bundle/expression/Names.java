package org.beamweight.bundle.expression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.Unit;
import org.beamweight.api.Units;
import org.beamweight.api.Variable;
import org.beamweight.bundle.physics.BetatronAction;
import org.jspecify.annotations.Nullable;

/** The names that one beam adds to the vocabulary: its records, and its coordinates of unknown meaning. */
final class Names {
    /** The names that mean the same for every beam, beside those of {@link Variable}. */
    private static final List<String> GENERAL = List.of("w", "wmean", "wmax", "r", "Jx", "Jy", "status", "pi", "e");

    private final @Nullable Kinematics kinematics;
    private final Map<String, Value> own = new LinkedHashMap<>();

    /** With no beam, only ids are taken for granted. */
    Names(@Nullable BeamDescription beam) {
        kinematics = beam == null ? null : new Kinematics(beam);
        if (beam == null) {
            own.put(ParticleRecord.ID, Value.pure(Value.PLACEHOLDER));
            own.put(ParticleRecord.PARENT_ID, Value.pure(Value.PLACEHOLDER));
            return;
        }
        for (int r = 0; r < beam.records().size(); r++) {
            ParticleRecord record = beam.records().get(r);
            if (record.type() != ParticleRecord.Type.OPAQUE) {
                Unit unit = record.unit().orElse(Unit.ONE);
                own.put(
                        record.name(),
                        new Value(new Term.OfRecord(r, record.type(), unit.scaleSI()), unit.dimension(), false));
            }
        }
        for (int c = 0; c < beam.coordinates().size(); c++) {
            Coordinate coordinate = beam.coordinates().get(c);
            if (coordinate.quantity() == Quantity.OTHER) {
                Term term = new Term.OfCoordinate(c, coordinate.unitSI(), coordinate.offsetSI());
                own.putIfAbsent(coordinate.name(), new Value(term, null, false));
            }
        }
    }

    /** The particle's mass in atomic mass units, or NaN. It is 1 while there is no beam. */
    double massUnits() {
        return kinematics == null ? 1 : kinematics.massKg() / Units.U;
    }

    boolean hasBeam() {
        return kinematics != null;
    }

    /** What the beam lacks to determine a variable. */
    Optional<String> missing(Variable variable) {
        return kinematics == null ? Optional.empty() : kinematics.missing(variable);
    }

    /** What the beam lacks to determine the action in the plane of x or y. */
    Optional<String> missingForAction(Variable position) {
        return kinematics == null ? Optional.empty() : BetatronAction.missing(kinematics, position);
    }

    /** One of the beam's own, by its exact name or with underscores for its other signs, as in {@code spin_x}. */
    Optional<Value> own(String name) {
        return Optional.ofNullable(own.get(name))
                .or(() -> own.entrySet().stream()
                        .filter(entry -> plain(entry.getKey()).equals(name))
                        .map(Map.Entry::getValue)
                        .findFirst());
    }

    /** Every name, as it has to be written. */
    List<String> all() {
        List<String> common = Stream.concat(Stream.of(Variable.values()).map(Variable::symbol), GENERAL.stream())
                .toList();
        Stream<String> written = own.keySet().stream()
                .map(name -> common.contains(plain(name)) || !plain(name).matches("[A-Za-z_]\\w*")
                        ? '"' + name + '"'
                        : plain(name));
        return Stream.concat(common.stream(), written).toList();
    }

    private static String plain(String name) {
        return name.replaceFirst("\\s*[\\[(].*", "").replaceAll("\\W", "_");
    }
}
