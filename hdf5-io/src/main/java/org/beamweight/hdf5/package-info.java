/** The openPMD dialects, each as a format service. */
@NullMarked
package org.beamweight.hdf5;

import org.jspecify.annotations.NullMarked;
