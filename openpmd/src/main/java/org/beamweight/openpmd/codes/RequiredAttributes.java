package org.beamweight.openpmd.codes;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beamweight.api.Dimension;
import org.beamweight.api.Quantity;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;

/** Gives a species every attribute that openPMD-api demands, in the type that it demands, and changes no meaning. */
public final class RequiredAttributes {
    private static final Pattern PLACE = Pattern.compile("(/data/\\d{1,18})/(.+/)[^/]+");

    /** Older versions of the library refuse any other claim, and nothing that is written here needs a later one. */
    private static final Set<String> VERSIONS = Set.of("1.0.0", "1.0.1", "1.1.0");

    private static final Map<String, Dimension> DIMENSIONS = Map.of(
            "position", Dimension.LENGTH,
            "positionOffset", Dimension.LENGTH,
            "momentum", Dimension.MOMENTUM,
            "momentumOffset", Dimension.MOMENTUM,
            "time", Dimension.TIME,
            "timeOffset", Dimension.TIME,
            "mass", Dimension.MASS,
            "charge", Dimension.CHARGE);

    private RequiredAttributes() {}

    /** The template with those attributes. One that is not at a path of the standard stays as it is. */
    public static Template addTo(Template template) {
        MatchResult place = place(template.path()).orElse(null);
        if (place == null) {
            return template;
        }
        Template complete = template.withAncestor("/", root -> root(root, place.group(2)))
                .withAncestor(place.group(1), group -> real(real(real(group, "time", 0), "dt", 1), "timeUnitSI", 1));
        boolean unknownMomentum = template.coordinates().stream()
                .anyMatch(c -> c.name().startsWith("momentum/") && c.quantity() == Quantity.OTHER);
        for (String name : template.groups().keySet()) {
            if (name.equals(Records.recordOf(name))) {
                complete = complete.withGroup(
                        name, record -> record(record, name, !(unknownMomentum && name.equals("momentum"))));
            }
        }
        return complete.withFields(
                complete.fields().stream().map(RequiredAttributes::component).toList());
    }

    /** The iteration's group and the particlesPath in the path of a species, if it has the standard's form. */
    static Optional<MatchResult> place(String path) {
        return Optional.of(PLACE.matcher(path)).filter(Matcher::matches).map(Matcher::toMatchResult);
    }

    private static Attributes root(Attributes stated, String particlesPath) {
        String version = VERSIONS.contains(stated.text("openPMD")) ? stated.text("openPMD") : "1.1.0";
        boolean fileBased = stated.text("iterationEncoding").equals("fileBased")
                && stated.text("iterationFormat").contains("%");
        Attributes root = stated.with("openPMD", version)
                .with("openPMDextension", Attribute.uint32((long) stated.number(
                        "openPMDextension", stated.text("openPMDextension").contains("ED-PIC") ? 1 : 0)))
                .with("basePath", "/data/%T/")
                .with("particlesPath", particlesPath)
                .with("iterationEncoding", fileBased ? "fileBased" : "groupBased")
                .with("iterationFormat", fileBased ? stated.text("iterationFormat") : "/data/%T/");
        // Version 1.0 demands the path even of a file without meshes. In later ones it promises meshes.
        return version.startsWith("1.0")
                ? root.with("meshesPath", stated.text("meshesPath").isEmpty() ? "meshes/" : stated.text("meshesPath"))
                : root.without("meshesPath"::equals);
    }

    private static Attributes record(Attributes stated, String name, boolean unitKnown) {
        Attributes record = unitKnown || stated.has("unitDimension")
                ? stated
                : stated.with(Records.UNKNOWN_UNIT, Attribute.uint32(1));
        Dimension dimension = Records.dimension(stated)
                .orElse(unitKnown ? DIMENSIONS.getOrDefault(name, Dimension.NONE) : Dimension.NONE);
        return real(record.with("unitDimension", Attribute.array(dimension.powers())), "timeOffset", 0);
    }

    private static Field component(Field field) {
        Attributes attributes = field.attributes().with("unitSI", field.unitSI());
        Attribute value = attributes.get("value").orElse(null);
        if (value != null && value.numbers().length == 1) {
            attributes = attributes.with("value", new Attribute(value.type(), new long[0], value.bytes()));
        }
        return field.with(field.path().contains("/") ? attributes : record(attributes, field.path(), true));
    }

    private static Attributes real(Attributes attributes, String name, double fallback) {
        boolean usable = attributes
                .get(name)
                .filter(value -> value.type().isFloat() && value.shape().length == 0)
                .isPresent();
        return usable ? attributes : attributes.with(name, attributes.number(name, fallback));
    }
}
