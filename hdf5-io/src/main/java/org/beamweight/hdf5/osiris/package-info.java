/** The RAW files that OSIRIS dumps and loads. */
@NullMarked
package org.beamweight.hdf5.osiris;

import org.jspecify.annotations.NullMarked;
