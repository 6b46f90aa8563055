/** The rules of openPMD: finding species, reading their records, and writing them back. */
@NullMarked
package org.beamweight.hdf5.openpmd;

import org.jspecify.annotations.NullMarked;
