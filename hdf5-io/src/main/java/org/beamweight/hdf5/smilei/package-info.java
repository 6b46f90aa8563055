/** Smilei's sorted tracks, and the file from which a species starts. */
@NullMarked
package org.beamweight.hdf5.smilei;

import org.jspecify.annotations.NullMarked;
