/**
 * Reads openPMD series from ADIOS2's BP5 and BP4 folders. {@code md.idx} lists the steps, {@code md.0} describes each
 * step's attributes and arrays, and the subfiles {@code data.N} hold the arrays, in blocks. All numbers are
 * little-endian. There are no checksums, so every size is checked before it is used.
 */
@NullMarked
package org.beamweight.adios2;

import org.jspecify.annotations.NullMarked;
