/**
 * The decompressors that the HDF5 and ADIOS2 stores share. They trust no input: each decodes to a size that the caller
 * states, and throws {@link java.util.zip.DataFormatException} if the data disagree.
 */
@NullMarked
package org.beamweight.codecs;

import org.jspecify.annotations.NullMarked;
