package org.beamweight.api;

/** A reusable buffer for consecutive rows of a beam. The arrays are its own, not copies. Not thread-safe. */
public final class ParticleBlock {
    /** A capacity at which a block stays in the processor's cache. */
    public static final int DEFAULT_CAPACITY = 8192;

    /** The status of a particle in flight. */
    public static final byte ALIVE = 0;

    /** The status of a particle that has yet to leave the cathode. It belongs to the beam. */
    public static final byte NOT_EMITTED = 1;

    /** The status of a particle that is no longer in the beam. Its other values may be NaN. */
    public static final byte LOST = 2;

    /** Which columns the reader needs. A source may fill more. */
    public enum Content {
        /** Weights and status. */
        WEIGHTS,
        /** Weights, status and coordinates. */
        COORDINATES,
        /** Weights, status and records. */
        RECORDS,
        ALL;

        public boolean hasCoordinates() {
            return this == COORDINATES || this == ALL;
        }

        public boolean hasRecords() {
            return this == RECORDS || this == ALL;
        }
    }

    private final Content content;
    private final double[] weights;
    private final byte[] status;
    private final double[][] coordinates;
    private final long[][] records;

    public ParticleBlock(BeamDescription beam, int capacity, Content content) {
        this.content = content;
        weights = new double[capacity];
        status = new byte[capacity];
        coordinates = new double[beam.coordinates().size()][capacity];
        records = new long[beam.records().size()][capacity];
    }

    public Content content() {
        return content;
    }

    public int capacity() {
        return weights.length;
    }

    /** Weights in the beam's {@link WeightUnit}. Zero drops a particle, and a negative one is an error. */
    public double[] weights() {
        return weights;
    }

    /** {@link #ALIVE}, {@link #NOT_EMITTED} or {@link #LOST} for each row. */
    public byte[] status() {
        return status;
    }

    /** Values by coordinate and then row, each in its {@link Coordinate}'s unit. */
    public double[][] coordinates() {
        return coordinates;
    }

    /** Values by record and then row; see {@link ParticleRecord.Type}. */
    public long[][] records() {
        return records;
    }

    /** Whether the row is part of the beam: not lost, and of some weight. */
    public boolean isLive(int row) {
        return status[row] != LOST && weights[row] != 0;
    }

    /** Moves the live rows to the front, with the lost ones if they are wanted, and returns how many there are. */
    public int compact(int rows, boolean keepLost) {
        int kept = 0;
        for (int row = 0; row < rows; row++) {
            if (!isLive(row) && !(keepLost && status[row] == LOST)) {
                continue;
            }
            if (kept < row) {
                weights[kept] = weights[row];
                status[kept] = status[row];
                for (double[] column : coordinates) {
                    column[kept] = column[row];
                }
                for (long[] column : records) {
                    column[kept] = column[row];
                }
            }
            kept++;
        }
        return kept;
    }
}
