package org.beamweight.host.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Species;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stats.Bunching;
import org.beamweight.api.stats.Slice;
import org.beamweight.api.stats.Spectrum;
import org.beamweight.api.stats.Statistic;
import org.beamweight.api.stats.Tail;
import org.beamweight.api.stats.TailSummary;

/** A JSON object under construction. Its keys keep their order, and a number that is not finite becomes null. */
public final class Json {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    /** The keys that say which beam an object is about. */
    public static Json beam(BeamDescription beam) {
        return new Json()
                .put("name", beam.name())
                .put("path", beam.path())
                .put(
                        "iteration",
                        beam.iteration().isPresent() ? (Object) beam.iteration().getAsLong() : Double.NaN)
                .put("particle", beam.species().<Object>map(Species::name).orElse(Double.NaN));
    }

    /** What each cut removed, with the charge in C. */
    public static List<Json> cuts(List<CutTally> cuts) {
        return cuts.stream()
                .map(cut -> new Json()
                        .put("where", cut.cut())
                        .put("removed_count", cut.removedCount())
                        .put("removed_charge", cut.removedCoulombs().orElse(Double.NaN))
                        .put("removed_share", cut.removedShare())
                        .put("kept_count", cut.keptCount()))
                .toList();
    }

    /** Each edit, with the figures that it bears on. */
    public static List<Json> edits(List<AppliedEdit> edits) {
        return edits.stream()
                .map(edit -> new Json()
                        .put("option", edit.option())
                        .put("value", edit.value())
                        .put("before", values(edit.before()))
                        .put("after", values(edit.after())))
                .toList();
    }

    /** The bins of a spectrum, with kinetic energies in J. */
    public static List<Json> bins(Spectrum spectrum) {
        double total =
                spectrum.bins().stream().mapToDouble(Spectrum.Bin::weight).sum();
        return spectrum.bins().stream()
                .map(bin -> new Json()
                        .put("from", bin.lowJoules())
                        .put("to", bin.highJoules())
                        .put("count", bin.count())
                        .put("share", bin.weight() / total))
                .toList();
    }

    /** Each tail, with its edge in SI units and in rms sizes. */
    public static List<Json> tails(List<Tail> tails) {
        return tails.stream()
                .map(tail -> new Json()
                        .put("quantity", tail.quantity())
                        .put("level", tail.level())
                        .put("edge", tail.edgeSI())
                        .put("sigmas", tail.edgeSigmas())
                        .put("before", tail.shareBefore())
                        .put("after", tail.shareAfter())
                        .put("count_before", tail.countBefore())
                        .put("count_after", tail.countAfter()))
                .toList();
    }

    /** Adds the tails of a reweighting, and the advice on those that it lost, or null. */
    public Json putTails(TailSummary summary) {
        Optional<Object> advice = summary.advice()
                .map(one -> new Json()
                        .put("weights", one.weights())
                        .put("count", one.count())
                        .put("equal_count", one.equalCount()));
        return put("tails", tails(summary.tails())).put("tail_advice", advice.orElse(Double.NaN));
    }

    /** Each slice, with its statistics beside its edges. */
    public static List<Json> slices(List<Slice> slices) {
        return slices.stream()
                .map(slice -> {
                    Json json = new Json()
                            .put("from", slice.fromSI())
                            .put("to", slice.toSI())
                            .put("count", slice.count())
                            .put("charge", slice.coulombs())
                            .put("current", slice.amperes());
                    json.fields.putAll(values(slice.statistics()).fields);
                    return json;
                })
                .toList();
    }

    public static List<Json> bunching(List<Bunching> spectrum) {
        return spectrum.stream()
                .map(one -> new Json().put("wavelength", one.wavelengthMetres()).put("factor", one.factor()))
                .toList();
    }

    /** Each statistic's value by its key, in SI units. */
    public static Json values(List<Statistic> statistics) {
        Json json = new Json();
        for (Statistic statistic : statistics) {
            boolean whole =
                    statistic.key().equals("live_count") || statistic.key().equals("lost_count");
            json.put(statistic.key(), whole ? (Object) (long) statistic.value() : (Object) statistic.value());
        }
        return json;
    }

    /** One number for each statistic that has a standard error. */
    public static Json each(List<Statistic> statistics, ToDoubleFunction<Statistic> number) {
        Json json = new Json();
        statistics.stream()
                .filter(s -> Double.isFinite(s.uncertainty()))
                .forEach(s -> json.put(s.key(), number.applyAsDouble(s)));
        return json;
    }

    /** Adds a text, number, flag, list, map or another object. */
    public Json put(String key, Object value) {
        fields.put(key, value);
        return this;
    }

    public void print(PrintWriter out) {
        try (JsonGenerator generator = JsonFactory.builder()
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                .build()
                .createGenerator(out)) {
            write(generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter(), this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println();
    }

    private static void write(JsonGenerator generator, Object value) throws IOException {
        if (value instanceof Json json) {
            write(generator, json.fields);
        } else if (value instanceof Map<?, ?> map) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                generator.writeFieldName(field.getKey().toString());
                write(generator, field.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof Collection<?> list) {
            generator.writeStartArray();
            for (Object item : list) {
                write(generator, item);
            }
            generator.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            generator.writeNull();
        } else {
            generator.writeObject(value instanceof Number || value instanceof Boolean ? value : value.toString());
        }
    }
}
