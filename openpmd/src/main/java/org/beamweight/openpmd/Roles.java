package org.beamweight.openpmd;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Dimension;
import org.beamweight.api.Kinematics;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Quantity;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.openpmd.codes.Convention;
import org.beamweight.openpmd.codes.Meaning;
import org.beamweight.openpmd.species.Column;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Scale;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Datatype;

/** Decides the role of each component of a stored species. */
final class Roles {
    private final StoredSpecies species;
    private final Convention convention;
    private final Meaning meaning;
    private final double fullPolarisation;
    private final List<Field> fields = new ArrayList<>();
    private final List<ParticleRecord> records = new ArrayList<>();
    private final List<String> extras;
    private final List<String> leftOut = new ArrayList<>();

    Roles(StoredSpecies species, Convention convention, Meaning meaning) {
        this.species = species;
        this.convention = convention;
        this.meaning = meaning;
        extras = new ArrayList<>(meaning.extras());
        fullPolarisation = convention.fullPolarisation(species);
        species.coordinates()
                .forEach(column ->
                        add(column, Field.Role.COORDINATE, Datatype.FLOAT64, Scale.byWeight(column.weightPower())));
        // A weight's own macroWeighted flag is often wrong, and means nothing.
        species.component(meaning.weights().path())
                .ifPresentOrElse(
                        weight -> add(marked(weight), Field.Role.WEIGHT, Datatype.FLOAT64, Scale.NONE),
                        () -> fields.add(Records.weights(meaning.weights())));
        BeamDescription beam = meaning.beam();
        boolean hasMomentum = beam.indexOf(Quantity.PZ) >= 0;
        for (Column column : species.components.values()) {
            Scale scale = Scale.byWeight(column.weightPower());
            if (fields.stream().anyMatch(field -> field.path().equals(column.path()))) {
                continue;
            }
            if (column.path().equals("totalMomentum") && hasMomentum) {
                add(column, Field.Role.TOTAL_MOMENTUM, Datatype.FLOAT64, scale);
            } else if (column.path().equals("gamma") && hasMomentum && new Kinematics(beam).massKg() > 0) {
                add(column, Field.Role.GAMMA, Datatype.FLOAT64, scale);
            } else {
                addRecord(column);
            }
        }
    }

    SpeciesOrigin origin(Path file) {
        Template template = new Template(
                species.path,
                species.ancestors,
                species.groups,
                List.copyOf(fields),
                meaning.beam().coordinates(),
                meaning.offsets(),
                meaning.weights(),
                species.hasPatches);
        return new SpeciesOrigin(
                convention, template, meaning.beam(), meaning.restated(), List.copyOf(extras), Optional.of(file));
    }

    List<ParticleRecord> records() {
        return records;
    }

    /** The components that cannot follow a particle. */
    List<String> leftOut() {
        return leftOut;
    }

    /** What showed that weights are not what their dimension says, such as a 2D mesh, may not reach the output. */
    private Column marked(Column weight) {
        boolean misleading =
                meaning.beam().unknowns().stream().anyMatch(unknown -> unknown.fact() == Unknown.Fact.CHARGE)
                        && meaning.weights().unit().kind() == WeightUnit.Kind.RELATIVE
                        && weight.dimension().orElse(Dimension.NONE).equals(Dimension.NONE);
        Attributes attributes = weight.attributes().with(Records.UNKNOWN_UNIT, Attribute.uint32(1));
        return misleading ? new Column(weight.path(), attributes, attributes, weight.dataset()) : weight;
    }

    private void addRecord(Column column) {
        String path = column.path();
        boolean spin = ParticleRecord.SPIN.contains(path);
        // Codes that track no spin write it as zeros.
        boolean internal = meaning.described().contains(path) || spin && Double.isNaN(fullPolarisation);
        Scale scale = scale(column, spin && !internal);
        if (!column.isConstant()) {
            if (column.array().length() == species.count && column.array().isCopyable()) {
                addValues(column, column.array().type(), internal, scale);
            } else {
                leftOut.add(species.path + "/" + path + " (not one value of fixed size for each particle)");
            }
            return;
        }
        Attribute value = column.attributes().get("value").orElseThrow();
        boolean oneNumber = value.numbers().length == 1 && !Records.isId(path);
        if (oneNumber && (!internal || scale.weightPower() != 0)) {
            addValues(column, value.type().isInteger() ? value.type() : Datatype.FLOAT64, internal, scale);
        } else {
            add(column, Field.Role.CONSTANT, Datatype.FLOAT64, Scale.NONE);
            if (!internal) {
                extras.add(path);
            }
        }
    }

    private Scale scale(Column column, boolean spin) {
        String record = Records.recordOf(column.path());
        if (record.endsWith("Offset") || record.equals(Records.STATUS) || !column.isNumbers()) {
            return Scale.NONE;
        }
        // Where the charge is that of the macro-particle, so is the mass, whatever its attributes say.
        boolean macroMass = record.equals("mass") && meaning.weights().path().equals("charge");
        return new Scale(spin ? fullPolarisation : 1, 0, macroMass ? 1 : column.weightPower());
    }

    private void addValues(Column column, Datatype type, boolean internal, Scale scale) {
        boolean numbers = column.isNumbers() && (type.isInteger() || type.isFloat());
        ParticleRecord.Type whole =
                type.isInteger() && type.isSigned() ? ParticleRecord.Type.SIGNED : ParticleRecord.Type.UNSIGNED;
        if (numbers && Records.isId(column.path())) {
            // Copies need room for new ids, whatever the source's type.
            add(column, Field.Role.INTEGERS, Datatype.integer(8, whole == ParticleRecord.Type.SIGNED), Scale.NONE);
            records.add(new ParticleRecord(column.path(), whole));
        } else if (numbers && type.isInteger() && scale.equals(Scale.NONE)) {
            add(column, Field.Role.INTEGERS, Datatype.integer(type.size(), type.isSigned()), scale);
            carry(column, internal, whole);
        } else if (numbers) {
            add(
                    column,
                    Field.Role.REALS,
                    type.size() == 4 && scale.equals(Scale.NONE) ? Datatype.FLOAT32 : Datatype.FLOAT64,
                    scale);
            carry(column, internal, ParticleRecord.Type.REAL);
        } else {
            Field field = new Field(
                    column.path(),
                    Field.Role.BYTES,
                    column.attributes(),
                    type,
                    column.array().rowShape(),
                    false,
                    Scale.NONE);
            fields.add(field);
            field.recordNames().forEach(name -> records.add(new ParticleRecord(name, ParticleRecord.Type.OPAQUE)));
            if (!internal) {
                extras.add(column.path());
            }
        }
    }

    private void add(Column column, Field.Role role, Datatype type, Scale scale) {
        fields.add(new Field(column.path(), role, column.attributes(), type, new long[0], column.isConstant(), scale));
    }

    private void carry(Column column, boolean internal, ParticleRecord.Type type) {
        ParticleRecord record = new ParticleRecord(column.path(), internal ? ParticleRecord.Type.OPAQUE : type);
        records.add(
                internal || ParticleRecord.SPIN.contains(column.path())
                        ? record
                        : record.withUnit(convention.unit(species, column)));
    }
}
