package org.beamweight.openpmd;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Unit;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.openpmd.codes.Advice;
import org.beamweight.openpmd.codes.Convention;
import org.beamweight.openpmd.codes.Places;
import org.beamweight.openpmd.codes.RequiredAttributes;
import org.beamweight.openpmd.codes.Smilei;
import org.beamweight.openpmd.species.Field;
import org.beamweight.openpmd.species.Records;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.StoreWriter;

/** Writes the species of one file in one dialect. One that was read in it keeps its path, units and metadata. */
public final class OpenPmdWriter {
    private static final String PROVENANCE = "beamweight";

    private static final List<String> ED_PIC_ATTRIBUTES =
            List.of("particleShape", "currentDeposition", "particlePush", "particleInterpolation", "particleSmoothing");

    private final Convention target;
    private final WriteOptions options;
    private final List<Advice.Written> written = new ArrayList<>();
    private Convention adviser;

    public OpenPmdWriter(Convention target, WriteOptions options) {
        this.target = target;
        this.options = options;
        adviser = target;
    }

    /** Whether a beam can be written in the layout that it was read in. */
    public static boolean keepsItsLayout(BeamDescription beam) {
        return beam.origin().orElse(null) instanceof SpeciesOrigin origin && origin.fits(beam);
    }

    /** Whether a beam is one of Smilei's tracked species as it was read, with all that Smilei needs to start from it. */
    public static boolean isWholeSmileiSpecies(BeamDescription beam) {
        return beam.origin().orElse(null) instanceof SpeciesOrigin origin
                && origin.convention() instanceof Smilei
                && Smilei.isWhole(origin.template());
    }

    public void write(StoreWriter file, List<ParticleSource> beams) {
        Places places = new Places(beams.size() == 1 && options.seriesPattern().isEmpty());
        beams.forEach(beam -> origin(beam).ifPresent(origin -> places.reserve(origin.template(), beam.description())));
        long firstId = 1;
        for (ParticleSource beam : beams) {
            Encoder encoder = new Encoder(beam, template(beam, places), firstId, options.notes());
            Totals totals = new Totals(encoder, target.tally());
            writeSpecies(file, encoder, totals);
            written.add(totals.summary(origin(beam).isEmpty()));
            firstId += totals.rows;
        }
        boolean solverDescribed = written.stream()
                .allMatch(species ->
                        ED_PIC_ATTRIBUTES.stream().allMatch(species.template().attributes()::has));
        file.amend("/", root -> root(solverDescribed ? root : withoutEdPic(root), latest().size() < written.size()));
        adviser = origin(beams.get(0)).map(SpeciesOrigin::convention).orElse(target);
    }

    /** Tells the user how to load the file, once it is whole. */
    public void advise(String fileName) {
        adviser.advise(new Advice(fileName, latest(), latest().size() < written.size(), options));
    }

    private List<Advice.Written> latest() {
        OptionalLong last = written.get(written.size() - 1).beam().iteration();
        return written.stream()
                .filter(species -> species.beam().iteration().equals(last))
                .toList();
    }

    private Optional<SpeciesOrigin> origin(ParticleSource source) {
        BeamDescription beam = source.description();
        return beam.origin()
                .filter(origin -> keepsItsLayout(beam) && origin.format().equals(target.dialect()))
                .map(SpeciesOrigin.class::cast);
    }

    private Template template(ParticleSource source, Places places) {
        BeamDescription beam = source.description();
        SpeciesOrigin origin = origin(source).orElse(null);
        Template template = origin == null ? target.template(beam, places) : withNewRecords(origin.template(), beam);
        if (origin != null && options.formatNamed()) {
            template = origin.convention().completed(template, beam, places);
        }
        return target.followsBaseStandard()
                ? RequiredAttributes.addTo(template)
                : template.withAncestor("/", root -> root.without("meshesPath"::equals));
    }

    /** With the records that the beam has gained since it was read, such as parentId. */
    private static Template withNewRecords(Template template, BeamDescription beam) {
        Template grown = template;
        for (ParticleRecord record : beam.records()) {
            String name = record.name();
            if (record.type() != ParticleRecord.Type.OPAQUE
                    && !name.isEmpty()
                    && template.field(name).isEmpty()
                    && !template.groups().containsKey(name)) {
                grown = grown.with(Records.field(record, record.unit().orElse(Unit.ONE)));
            }
        }
        return grown;
    }

    private void writeSpecies(StoreWriter file, Encoder encoder, Totals totals) {
        Template template = encoder.template;
        if (totals.rows < encoder.beam.count()) {
            options.notes()
                    .accept("left out " + (encoder.beam.count() - totals.rows)
                            + " particles that are lost or have no weight");
        }
        template.ancestors()
                .forEach((path, attributes) ->
                        file.group(path, path.equals(template.path()) ? totals.refresh(attributes) : attributes));
        template.groups().forEach((path, attributes) -> file.group(template.pathOf(path), attributes));
        List<Map.Entry<Field, StoreWriter.Sink>> sinks = new ArrayList<>();
        for (Field field : encoder.fields) {
            DoubleSummaryStatistics range = totals.range(field);
            String path = template.pathOf(field.path());
            Attributes attributes =
                    field.attributes().updated("minValue", range.getMin()).updated("maxValue", range.getMax());
            if (field.role() == Field.Role.CONSTANT) {
                file.group(path, field.attributes().with("shape", Attribute.shape(totals.rows)));
            } else if (field.constant() && range.getMin() == range.getMax()) {
                file.group(
                        path, attributes.updated("value", range.getMin()).with("shape", Attribute.shape(totals.rows)));
            } else {
                attributes = field.constant() ? attributes.without(Set.of("value", "shape")::contains) : attributes;
                sinks.add(
                        Map.entry(field, file.dataset(path, attributes, field.type(), totals.rows, field.rowShape())));
            }
        }
        encoder.forEachBlock((first, rows, block) -> {
            for (Map.Entry<Field, StoreWriter.Sink> sink : sinks) {
                sink.getValue().append(encoder.bytes(sink.getKey(), block, first, rows));
            }
        });
        if (template.hasPatches()) {
            Patches.write(file, encoder, totals);
        }
    }

    /** Some codes claim the ED-PIC extension without its attributes, and validators refuse such a file. */
    private static Attributes withoutEdPic(Attributes root) {
        return root.number("openPMDextension", 0) == 1 ? root.with("openPMDextension", Attribute.uint32(0)) : root;
    }

    /** The root's attributes, which say how the file was made. */
    private Attributes root(Attributes original, boolean severalIterations) {
        Attributes root = original.without(name -> name.startsWith(PROVENANCE));
        for (Map.Entry<String, String> entry : options.provenance().entrySet()) {
            String key = entry.getKey();
            root = root.with(
                    PROVENANCE + key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1), entry.getValue());
        }
        if (root.text("software").equals("Beamweight")) {
            root = root.with("softwareVersion", options.provenance().getOrDefault("version", "unknown"));
        }
        if (options.seriesPattern().isPresent()) {
            return root.with("iterationEncoding", "fileBased")
                    .with("iterationFormat", options.seriesPattern().get());
        }
        boolean merged = severalIterations && root.text("iterationEncoding").equals("fileBased");
        return merged
                ? root.with("iterationEncoding", "groupBased").with("iterationFormat", root.text("basePath"))
                : root;
    }
}
