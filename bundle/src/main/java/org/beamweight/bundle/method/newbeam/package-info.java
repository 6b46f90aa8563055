/** The new particles, held in memory or made again whenever they are read. */
@NullMarked
package org.beamweight.bundle.method.newbeam;

import org.jspecify.annotations.NullMarked;
