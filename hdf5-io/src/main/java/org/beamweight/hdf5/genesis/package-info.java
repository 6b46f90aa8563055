/** The distributions that Genesis 4 imports, and its sliced dumps. */
@NullMarked
package org.beamweight.hdf5.genesis;

import org.jspecify.annotations.NullMarked;
