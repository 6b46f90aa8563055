/** The raw dumps of QuickPIC and QPAD, and QPAD's input. */
@NullMarked
package org.beamweight.hdf5.quickpic;

import org.jspecify.annotations.NullMarked;
