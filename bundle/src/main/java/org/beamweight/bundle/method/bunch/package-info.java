/** Finds the separate bunches of a beam, which the other steps treat each on its own scale. */
@NullMarked
package org.beamweight.bundle.method.bunch;

import org.jspecify.annotations.NullMarked;
