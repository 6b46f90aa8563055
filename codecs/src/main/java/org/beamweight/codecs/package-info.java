/** Decoders for the compressed blocks of HDF5 and ADIOS2. */
@NullMarked
package org.beamweight.codecs;

import org.jspecify.annotations.NullMarked;
