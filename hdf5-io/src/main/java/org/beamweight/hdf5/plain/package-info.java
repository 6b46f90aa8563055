/** What the formats share that keep plain columns in HDF5, with none of openPMD's attributes. */
@NullMarked
package org.beamweight.hdf5.plain;

import org.jspecify.annotations.NullMarked;
