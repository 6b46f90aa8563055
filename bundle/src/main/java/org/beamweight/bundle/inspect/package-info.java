/** Judges beams: their slices and bunching, the comparison of two, and the error against the count. */
@NullMarked
package org.beamweight.bundle.inspect;

import org.jspecify.annotations.NullMarked;
