package org.beamweight.kit;

import java.util.List;
import org.beamweight.api.ParticleRecord;
import org.beamweight.api.Unit;

/**
 * The unit of a record as a header can spell it.
 *
 * @param symbol empty for a plain number
 * @param factor from the record's values to values in that unit; 1 if the record's own unit has a usual symbol
 */
public record RecordUnit(String symbol, double factor) {
    public static final RecordUnit NONE = new RecordUnit("", 1);

    private static final List<String> USUAL_PREFIXES = List.of("", "f", "p", "n", "u", "m", "c", "k", "M", "G");
    private static final List<String> USUAL_BASES = List.of("m", "s", "C", "eV", "eV/c", "rad", "V/m", "T");

    /** Scales that differ by no more than this differ by rounding. */
    private static final double SAME = 1e-14;

    public static RecordUnit of(ParticleRecord record) {
        return record.unit().map(RecordUnit::of).orElse(NONE);
    }

    /** The type of the values in this unit. */
    public ParticleRecord.Type type(ParticleRecord record) {
        return factor == 1 ? record.type() : ParticleRecord.Type.REAL;
    }

    /** The bits of a record's value in this unit. */
    public long convert(ParticleRecord record, long bits) {
        return factor == 1 ? bits : Double.doubleToRawLongBits(factor * value(record, bits));
    }

    /** A record's value as a real number, in the record's own unit. */
    public static double value(ParticleRecord record, long bits) {
        if (record.type() == ParticleRecord.Type.REAL) {
            return Double.longBitsToDouble(bits);
        }
        return record.type() == ParticleRecord.Type.UNSIGNED && bits < 0 ? bits + 0x1p64 : bits;
    }

    private static RecordUnit of(Unit unit) {
        return USUAL_PREFIXES.stream()
                .flatMap(prefix -> USUAL_BASES.stream().map(base -> prefix + base))
                .filter(symbol -> Unit.parse(symbol)
                        .filter(usual -> usual.dimension().equals(unit.dimension())
                                && Math.abs(usual.scaleSI() / unit.scaleSI() - 1) < SAME)
                        .isPresent())
                .findFirst()
                .map(symbol -> new RecordUnit(symbol, 1))
                .orElseGet(() -> new RecordUnit(unit.dimension().unitSI(), unit.scaleSI()));
    }
}
