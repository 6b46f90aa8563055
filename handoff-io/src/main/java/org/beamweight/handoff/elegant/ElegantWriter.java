package org.beamweight.handoff.elegant;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.handoff.Outgoing;
import org.beamweight.handoff.Output;
import org.beamweight.handoff.elegant.SddsHeader.Definition;

/** Writes beams as the pages of a little-endian binary SDDS file, in the oldest version that holds them. */
final class ElegantWriter {
    private final List<Outgoing> beams;
    private final List<Page> pages;
    private final List<ParticleIds> ids = new ArrayList<>();
    private final Map<Definition, Integer> records = new LinkedHashMap<>();
    private final Definition idColumn;

    ElegantWriter(List<Outgoing> beams) {
        this.beams = beams;
        pages = beams.stream()
                .map(beam -> beam.origin(Page.class).orElseGet(() -> newPage(beam)))
                .toList();
        if (pages.stream()
                .anyMatch(page -> !page.columns().equals(pages.get(0).columns())
                        || !names(page).equals(names(pages.get(0))))) {
            throw new BeamweightException(
                    "these beams have different columns or parameters, and cannot share an SDDS file");
        }
        for (int p = 0; p < pages.size(); p++) {
            ids.add(new ParticleIds(
                    beams.get(p),
                    (long) pages.get(p).number("IDSlotsPerBunch"),
                    beams.get(p).origin(Page.class).isPresent()));
        }
        idColumn = Definition.of(
                ElegantFormat.ID_COLUMN,
                ids.stream().anyMatch(ParticleIds::needs64Bits) ? SddsType.ULONG64 : SddsType.LONG,
                "");
        List<ParticleRecord> all = beams.get(0).beam().records();
        for (int r = 0; r < all.size(); r++) {
            if (holds(all.get(r)) && !all.get(r).name().equals(ParticleRecord.ID)) {
                records.put(column(all.get(r)), r);
            }
        }
        beams.get(0).noteDropped(this::holds);
    }

    void write(Output out) {
        List<Definition> columns = Stream.of(ElegantFormat.COLUMNS, List.of(idColumn), records.keySet())
                .flatMap(Collection::stream)
                .toList();
        Set<Definition> parameters = pages.get(0).parameters().keySet();
        List<String> lines = new ArrayList<>(List.of(
                "SDDS"
                        + Stream.concat(columns.stream(), parameters.stream())
                                .mapToInt(one -> one.type().version())
                                .max()
                                .orElse(1),
                "!# little-endian",
                "&description text=\"written by Beamweight\", contents=\"phase space\", &end"));
        parameters.forEach(parameter -> lines.add(parameter.namelist("parameter")));
        columns.forEach(column -> lines.add(column.namelist("column")));
        out.bytes((String.join("\n", lines) + "\n&data mode=binary, &end\n").getBytes(StandardCharsets.ISO_8859_1));
        for (int p = 0; p < pages.size(); p++) {
            writePage(out, beams.get(p), pages.get(p), ids.get(p));
        }
    }

    private void writePage(Output out, Outgoing beam, Page page, ParticleIds pageIds) {
        if (beam.rows() > Integer.MAX_VALUE) {
            throw new BeamweightException("a page holds at most " + Integer.MAX_VALUE + " particles");
        }
        out.room(Integer.BYTES).putInt((int) beam.rows());
        page.parameters()
                .forEach((parameter, stored) -> put(
                        out,
                        parameter.type(),
                        switch (parameter.name()) {
                            case "Particles", "SampledParticles" -> Long.toString(beam.rows());
                            case "Charge", "SampledCharge" ->
                                beam.charge().isEmpty()
                                        ? stored
                                        : Double.toString(
                                                Math.copySign(beam.charge().getAsDouble(), page.number("Charge")));
                            case "IDSlotsPerBunch" -> Long.toString(pageIds.slotsPerBunch());
                            default -> stored;
                        }));
        beam.forEachRow(ParticleBlock.Content.ALL, (block, i) -> {
            ByteBuffer row = out.room(Long.BYTES * (block.coordinates().length + 1 + records.size()));
            for (double[] column : block.coordinates()) {
                row.putDouble(column[i]);
            }
            idColumn.type().put(row, pageIds.next(block, i));
            records.forEach((column, r) -> column.type().put(row, block.records()[r][i]));
        });
    }

    private static void put(Output out, SddsType type, String value) {
        if (type == SddsType.STRING) {
            out.room(Integer.BYTES).putInt(value.getBytes(StandardCharsets.ISO_8859_1).length);
            out.bytes(value.getBytes(StandardCharsets.ISO_8859_1));
        } else {
            type.put(
                    out.room(type.bytes),
                    type.isNumber() ? type.parse(value.strip()).orElse(0) : (value + " ").charAt(0));
        }
    }

    private boolean holds(ParticleRecord record) {
        return record.type() != ParticleRecord.Type.OPAQUE
                && record.name().matches("[A-Za-z.:][\\w@:#+%.$&/-]*")
                && !record.name().equals(ElegantFormat.ID_COLUMN)
                && ElegantFormat.COLUMNS.stream()
                        .noneMatch(column -> column.name().equals(record.name()));
    }

    /** Whole numbers take 32 bits where they can, since older tools refuse the version that has 64. */
    private Definition column(ParticleRecord record) {
        SddsType type = record.type() == ParticleRecord.Type.REAL
                ? SddsType.DOUBLE
                : fitsLong(record)
                        ? SddsType.LONG
                        : record.type() == ParticleRecord.Type.SIGNED ? SddsType.LONG64 : SddsType.ULONG64;
        return pages.get(0).columns().stream()
                .filter(column ->
                        column.name().equals(record.name()) && !record.name().equals(ParticleRecord.PARENT_ID))
                .findFirst()
                .orElse(Definition.of(record.name(), type, ""));
    }

    private boolean fitsLong(ParticleRecord record) {
        boolean[] fits = {true};
        for (Outgoing beam : beams) {
            int r = beam.beam().indexOfRecord(record.name());
            beam.forEachRow(ParticleBlock.Content.RECORDS, (block, i) -> fits[0] &= block.records()[r][i] >>> 31 == 0);
        }
        return fits[0];
    }

    private static List<String> names(Page page) {
        return page.parameters().keySet().stream().map(Definition::name).toList();
    }

    private static Page newPage(Outgoing beam) {
        Species species = beam.beam().species().orElseThrow();
        Map<Definition, String> parameters = new LinkedHashMap<>();
        parameters.put(Definition.of("Particles", SddsType.LONG, ""), "");
        beam.beam()
                .reference()
                .betaGamma()
                .ifPresent(p -> parameters.put(
                        Definition.of("pCentral", SddsType.DOUBLE, ElegantFormat.BETA_GAMMA_UNIT), Double.toString(p)));
        beam.charge()
                .ifPresentOrElse(
                        charge ->
                                parameters.put(Definition.of("Charge", SddsType.DOUBLE, "C"), Double.toString(charge)),
                        () -> beam.note("the bunch charge is unknown, so the file has no Charge; --charge sets it"));
        parameters.put(
                Definition.of("s", SddsType.DOUBLE, "m"),
                Double.toString(beam.beam().reference().zMetres().orElse(0)));
        parameters.put(Definition.of(Page.MASS, SddsType.DOUBLE, "MeV"), Double.toString(species.restEnergyMeV()));
        parameters.put(
                Definition.of(Page.CHARGE_STATE, SddsType.DOUBLE, ""),
                Double.toString(species.chargeCoulombs() / Units.E));
        if (!species.matches(Species.ELECTRON)) {
            beam.note("elegant tracks electrons unless told otherwise; use &change_particle for " + species.name());
        }
        return new Page(parameters, List.of());
    }
}
