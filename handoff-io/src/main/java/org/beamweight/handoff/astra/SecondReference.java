package org.beamweight.handoff.astra;

import java.util.Arrays;
import java.util.Optional;

/**
 * Finds the first row of a second file that was appended to the first. Its z, pz and clock are absolute, where those of
 * the rows around it are relative to the reference.
 */
final class SecondReference {
    /** A reference's pz, read as a deviation, stands out from the bunch's rms by far more than this. */
    private static final double OUTLIER = 30;

    /** The range of a second reference's pz, over that of the first. */
    private static final double LEAST_PZ = 0.2;

    private static final double MOST_PZ = 5;

    /** Rows at the head of a file: the reference particle and its six probes. */
    private static final int LEADING_ROWS = 7;

    /** More outliers than this are a population of fast particles. */
    private static final int MOST_FILES = 100;

    private final double[] reference;
    private long rows;
    private double squaredPz;
    private long suspectLine;
    private boolean suspectByPz;
    private double suspectPz;
    private long firstLine;
    private long outliers;

    SecondReference(double[] reference) {
        this.reference = reference;
    }

    /** Takes each particle, with the relative values that the reader gives it. */
    void add(double[] row, long line) {
        if (Row.isLost(row[Row.FLAG]) || row[Row.INDEX] != reference[Row.INDEX]) {
            return;
        }
        double pz = row[Row.PZ];
        if (suspectLine > 0 && (suspectByPz ? Math.abs(pz) < suspectPz / 10 : Row.isProbe(row[Row.FLAG]))) {
            firstLine = firstLine == 0 ? suspectLine : firstLine;
        }
        boolean repeated = pz != 0 && Arrays.equals(row, 0, Row.CHARGE, reference, 0, Row.CHARGE);
        if (repeated && firstLine == 0 && rows >= LEADING_ROWS) {
            firstLine = line;
        }
        double share = pz / reference[Row.PZ];
        suspectByPz = rows >= LEADING_ROWS
                && share > LEAST_PZ
                && share < MOST_PZ
                && pz > OUTLIER * Math.sqrt(squaredPz / rows);
        // At a cathode pz spreads as widely as its mean, but a reference is on the axis and followed by its probes.
        boolean onAxis = rows >= LEADING_ROWS && pz != 0 && !Row.isProbe(row[Row.FLAG]) && isOnAxis(row);
        suspectLine = suspectByPz || onAxis ? line : 0;
        suspectPz = pz;
        if (suspectByPz) {
            outliers++;
        } else {
            rows++;
            squaredPz += pz * pz;
        }
    }

    Optional<String> warning() {
        return Optional.of("line " + firstLine + " looks like the reference particle of a second file, as after cat;"
                        + " it is read as one more particle, and the rows below it are measured from the first"
                        + " reference; to join files, give the second with --add")
                .filter(warning -> firstLine > 0 && outliers <= Math.min(MOST_FILES, rows / LEADING_ROWS));
    }

    private static boolean isOnAxis(double[] row) {
        return row[0] == 0 && row[1] == 0 && row[Row.PX] == 0 && row[Row.PX + 1] == 0;
    }
}
