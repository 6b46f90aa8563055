package org.beamweight.openpmd;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.openpmd.store.Datatype;

/** Decides the role of each component of a stored species. */
final class Templates {
    /** These become part of the beam's description, or only make sense in their own code. */
    private static final Set<String> DESCRIBED = Set.of("mass", "charge", "qm", Template.STATUS, "totalMomentumOffset");

    private final StoredSpecies species;
    private final Set<String> offsets;
    private final List<Field> fields = new ArrayList<>();
    private final List<ParticleRecord> records = new ArrayList<>();
    private final List<String> extras = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();

    Templates(StoredSpecies species, BeamDescription physics) {
        this.species = species;
        offsets = species.coordinates().stream()
                .map(c -> Template.offsetOf(c.path()))
                .collect(Collectors.toSet());
        species.coordinates()
                .forEach(coordinate ->
                        add(coordinate, Field.Role.COORDINATE, Datatype.FLOAT64, coordinate.weightPower()));
        // A weight's own macroWeighted flag is often wrong, and means nothing.
        species.weight()
                .ifPresentOrElse(
                        weight -> add(weight, Field.Role.WEIGHT, Datatype.FLOAT64, 0),
                        () -> fields.add(FreshTemplates.weight(
                                species.dialect, physics.weightUnit().scale())));
        boolean hasMomentum = physics.indexOf(Quantity.PZ) >= 0;
        for (Column component : species.components.values()) {
            if (fields.stream().anyMatch(field -> field.path().equals(component.path()))) {
                continue;
            }
            if (component.path().equals("totalMomentum") && hasMomentum) {
                add(component, Field.Role.TOTAL_MOMENTUM, Datatype.FLOAT64, component.weightPower());
            } else if (component.path().equals("gamma")
                    && hasMomentum
                    && physics.species().filter(s -> s.massKg() > 0).isPresent()) {
                add(component, Field.Role.GAMMA, Datatype.FLOAT64, component.weightPower());
            } else {
                addRecord(component, physics.species().isPresent());
            }
        }
    }

    Template template(Path file) {
        double firstWeight = species.weight()
                .map(weight -> weight.find(species.count, w -> w > 0 || w < 0))
                .orElse(1.0);
        return new Template(
                species.dialect,
                species.path,
                species.ancestors,
                species.groups,
                List.copyOf(fields),
                firstWeight < 0 ? -1 : 1,
                species.hasPatches,
                List.copyOf(extras),
                Optional.of(file));
    }

    List<ParticleRecord> records() {
        return records;
    }

    /** The components that cannot follow a particle. */
    List<String> leftOut() {
        return leftOut;
    }

    private void addRecord(Column component, boolean speciesKnown) {
        String path = component.path();
        boolean internal =
                offsets.contains(path) || DESCRIBED.contains(path) && (speciesKnown || path.equals(Template.STATUS));
        double power = offsets.contains(path) || path.equals(Template.STATUS) || !component.isNumbers()
                ? 0
                : component.weightPower();
        if (component.isConstant() && power == 0) {
            add(component, Field.Role.CONSTANT, Datatype.FLOAT64, 0);
            if (!internal && component.attributes().number("value", 1) != 0) {
                extras.add(path);
            }
        } else if (!component.isConstant()
                && (component.array().length() != species.count
                        || !component.array().isCopyable())) {
            leftOut.add(species.path + "/" + path + " (not one value of fixed size for each particle)");
        } else if (component.isConstant()) {
            carry(add(component, Field.Role.REALS, Datatype.FLOAT64, power), internal, ParticleRecord.Type.REAL);
        } else {
            addArray(component, internal, power);
        }
    }

    private void addArray(Column component, boolean internal, double power) {
        Datatype type = component.array().type();
        if (!internal && component.unitSI() != 1) {
            extras.add("the unit of " + component.path());
        }
        boolean isId =
                component.path().equals(ParticleRecord.ID) || component.path().equals(ParticleRecord.PARENT_ID);
        if (isId && component.isNumbers() && (type.isInteger() || type.isFloat())) {
            // Copies need room for new ids, whatever the source's type.
            boolean signed = type.isInteger() && type.isSigned();
            carry(
                    add(component, Field.Role.INTEGERS, Datatype.integer(8, signed), 0),
                    false,
                    signed ? ParticleRecord.Type.SIGNED : ParticleRecord.Type.UNSIGNED);
        } else if (component.isNumbers() && type.isInteger() && power == 0) {
            carry(
                    add(component, Field.Role.INTEGERS, Datatype.integer(type.size(), type.isSigned()), 0),
                    internal,
                    type.isSigned() ? ParticleRecord.Type.SIGNED : ParticleRecord.Type.UNSIGNED);
        } else if (component.isNumbers() && (type.isInteger() || type.isFloat())) {
            carry(
                    add(
                            component,
                            Field.Role.REALS,
                            type.size() == 4 && power == 0 ? Datatype.FLOAT32 : Datatype.FLOAT64,
                            power),
                    internal,
                    ParticleRecord.Type.REAL);
        } else {
            Field field = new Field(
                    component.path(),
                    Field.Role.BYTES,
                    component.attributes(),
                    type,
                    component.array().rowShape(),
                    false,
                    0);
            fields.add(field);
            carry(field, true, ParticleRecord.Type.OPAQUE);
            if (!internal) {
                extras.add(component.path());
            }
        }
    }

    private Field add(Column component, Field.Role role, Datatype type, double power) {
        Field field = new Field(
                component.path(), role, component.attributes(), type, new long[0], component.isConstant(), power);
        fields.add(field);
        return field;
    }

    private void carry(Field field, boolean internal, ParticleRecord.Type type) {
        field.recordNames()
                .forEach(name -> records.add(new ParticleRecord(name, internal ? ParticleRecord.Type.OPAQUE : type)));
    }
}
