package org.beamweight.openpmd;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.StoreWriter;

/** Writes species in one dialect. One that was read in it keeps its path, units and metadata. */
public final class OpenPmdWriter {
    private static final String PROVENANCE = "beamweight";

    private static final List<String> ED_PIC_ATTRIBUTES =
            List.of("particleShape", "currentDeposition", "particlePush", "particleInterpolation", "particleSmoothing");

    private final Dialect dialect;
    private final WriteOptions options;
    private final Set<String> freshPaths = new HashSet<>();
    private final Map<Long, Double> iterationTimes = new HashMap<>();

    public OpenPmdWriter(Dialect dialect, WriteOptions options) {
        this.dialect = dialect;
        this.options = options;
    }

    public void write(StoreWriter file, List<ParticleSource> beams) {
        List<Encoder> encoders =
                beams.stream().map(beam -> encoder(beam, beams.size() == 1)).toList();
        long iterations = beams.stream()
                .map(beam -> beam.description().iteration())
                .distinct()
                .count();
        for (Encoder encoder : encoders) {
            writeSpecies(file, encoder);
        }
        file.amend(
                "/",
                root -> root(
                        encoders.stream().allMatch(OpenPmdWriter::describesItsSolver) ? root : withoutEdPic(root),
                        iterations));
    }

    private Encoder encoder(ParticleSource source, boolean alone) {
        BeamDescription beam = source.description();
        if (beam.origin().orElse(null) instanceof Template template && template.dialect() == dialect) {
            return new Encoder(source, template, 1, options.notes());
        }
        FreshTemplates fresh = new FreshTemplates(dialect, beam);
        String name = dialect == Dialect.IMPACTX
                ? "beam"
                : dialect == Dialect.BEAM_PHYSICS ? beam.species().orElseThrow().name() : beam.name();
        name = name.replaceAll("[^\\w+-]", "_");
        long iteration = beam.iteration().orElse(0);
        String group = alone
                        && dialect == Dialect.BEAM_PHYSICS
                        && options.seriesPattern().isEmpty()
                ? ""
                : "/data/" + iteration;
        String path = group + "/particles/" + name;
        for (int n = 2; !freshPaths.add(path); n++) {
            path = group + "/particles/" + name + "_" + n;
        }
        double time = iterationTimes.computeIfAbsent(
                iteration, first -> beam.reference().timeSeconds().orElse(0));
        return new Encoder(source, fresh.template(path, time), fresh.weightFactor(), options.notes());
    }

    private void writeSpecies(StoreWriter file, Encoder encoder) {
        Template template = encoder.template;
        Totals totals = new Totals(encoder);
        if (totals.rows < encoder.beam.count()) {
            options.notes()
                    .accept("left out " + (encoder.beam.count() - totals.rows)
                            + " particles that are lost or have no weight");
        }
        template.ancestors()
                .forEach((path, attributes) -> file.group(
                        path, path.equals(template.path()) ? totals.refresh(attributes, encoder) : attributes));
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

    private static boolean describesItsSolver(Encoder encoder) {
        return ED_PIC_ATTRIBUTES.stream().allMatch(encoder.template.attributes()::has);
    }

    /** Some codes claim the ED-PIC extension without its attributes, and validators refuse such a file. */
    private static Attributes withoutEdPic(Attributes root) {
        return root.number("openPMDextension", 0) == 1 ? root.with("openPMDextension", Attribute.uint32(0)) : root;
    }

    /** The root's attributes, which say how the file was made and promise no meshes. */
    private Attributes root(Attributes original, long iterations) {
        Attributes root = original.without(name -> name.equals("meshesPath") || name.startsWith(PROVENANCE));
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
        boolean merged = iterations > 1 && root.text("iterationEncoding").equals("fileBased");
        return merged
                ? root.with("iterationEncoding", "groupBased").with("iterationFormat", root.text("basePath"))
                : root;
    }
}
