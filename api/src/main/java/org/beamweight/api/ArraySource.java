package org.beamweight.api;

/** A beam in memory. It wraps the caller's arrays and does not copy them. */
public final class ArraySource implements ParticleSource {
    /** The most rows that a beam in memory can have. */
    public static final int MAX_COUNT = 2_000_000_000;

    private final BeamDescription description;
    private final double[][] coordinates;
    private final double[] weights;
    private final long[][] records;
    private final byte[] status;

    /** Live particles with no records. The count is taken from the arrays. */
    public ArraySource(BeamDescription description, double[][] coordinates, double[] weights) {
        this(description, coordinates, weights, new long[0][], new byte[weights.length]);
    }

    /** The arrays are laid out as in a {@link ParticleBlock}. The count is taken from them. */
    public ArraySource(
            BeamDescription description, double[][] coordinates, double[] weights, long[][] records, byte[] status) {
        require(
                "coordinate columns",
                coordinates.length,
                description.coordinates().size());
        require("record columns", records.length, description.records().size());
        require("status values", status.length, weights.length);
        for (int c = 0; c < coordinates.length; c++) {
            require("values of " + description.coordinates().get(c).name(), coordinates[c].length, weights.length);
        }
        for (int r = 0; r < records.length; r++) {
            require("values of " + description.records().get(r).name(), records[r].length, weights.length);
        }
        this.description = description.toBuilder().count(weights.length).build();
        this.coordinates = coordinates;
        this.weights = weights;
        this.records = records;
        this.status = status;
    }

    /** Reads a whole beam into new arrays. */
    public static ArraySource copyOf(ParticleSource source) {
        BeamDescription beam = source.description();
        if (beam.count() > MAX_COUNT) {
            throw new BeamweightException(
                    "a beam in memory has at most " + MAX_COUNT + " particles, not " + beam.count());
        }
        ParticleBlock all = new ParticleBlock(beam, (int) beam.count(), ParticleBlock.Content.ALL);
        source.forEachBlock(ParticleBlock.Content.ALL, (first, rows, block) -> {
            System.arraycopy(block.weights(), 0, all.weights(), (int) first, rows);
            System.arraycopy(block.status(), 0, all.status(), (int) first, rows);
            copy(block.coordinates(), 0, all.coordinates(), (int) first, rows);
            copy(block.records(), 0, all.records(), (int) first, rows);
        });
        return new ArraySource(beam, all.coordinates(), all.weights(), all.records(), all.status());
    }

    @Override
    public BeamDescription description() {
        return description;
    }

    @Override
    public void read(long firstRow, int rows, ParticleBlock block) {
        int first = Math.toIntExact(firstRow);
        System.arraycopy(weights, first, block.weights(), 0, rows);
        System.arraycopy(status, first, block.status(), 0, rows);
        if (block.content().hasCoordinates()) {
            copy(coordinates, first, block.coordinates(), 0, rows);
        }
        if (block.content().hasRecords()) {
            copy(records, first, block.records(), 0, rows);
        }
    }

    public double[] coordinate(int index) {
        return coordinates[index];
    }

    public double[] weights() {
        return weights;
    }

    public long[] record(int index) {
        return records[index];
    }

    public byte[] status() {
        return status;
    }

    private static void copy(Object[] from, int fromRow, Object[] to, int toRow, int rows) {
        for (int column = 0; column < from.length; column++) {
            System.arraycopy(from[column], fromRow, to[column], toRow, rows);
        }
    }

    private static void require(String what, int found, int expected) {
        if (found != expected) {
            throw new BeamweightException("expected " + expected + " " + what + ", found " + found);
        }
    }
}
