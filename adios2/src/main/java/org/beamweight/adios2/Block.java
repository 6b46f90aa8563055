package org.beamweight.adios2;

/**
 * What one writer put into a one-dimensional array at one time.
 *
 * @param start the first row
 * @param position where the block begins in its subfile
 * @param packed whether an operator compressed it
 */
record Block(long start, long rows, int subfile, long position, long storedBytes, boolean packed) {
    String file() {
        return "data." + subfile;
    }

    boolean isIn(Folder folder) {
        return folder.holds(file(), position, storedBytes);
    }

    Block startingAt(long row) {
        return new Block(row, rows, subfile, position, storedBytes, packed);
    }
}
