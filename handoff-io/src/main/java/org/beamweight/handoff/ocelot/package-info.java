/** Ocelot's particle arrays, which are NumPy archives. */
@NullMarked
package org.beamweight.handoff.ocelot;

import org.jspecify.annotations.NullMarked;
