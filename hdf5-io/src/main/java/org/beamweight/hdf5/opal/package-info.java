/** OPAL's distributions in text, and its H5hut dumps and monitors. */
@NullMarked
package org.beamweight.hdf5.opal;

import org.jspecify.annotations.NullMarked;
