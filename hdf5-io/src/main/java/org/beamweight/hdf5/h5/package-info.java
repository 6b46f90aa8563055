/**
 * HDF5 storage, on jhdf's parsers and encoders. This is the only package that touches jhdf's internals. Its
 * high-level classes are bypassed because they ignore fill values, filter masks and checksums, give up on a whole
 * group for one member that they cannot read, and can corrupt a file as they close it.
 */
@NullMarked
package org.beamweight.hdf5.h5;

import org.jspecify.annotations.NullMarked;
