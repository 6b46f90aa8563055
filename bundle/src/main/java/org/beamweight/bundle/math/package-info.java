/** Numerical building blocks on primitive arrays. */
@NullMarked
package org.beamweight.bundle.math;

import org.jspecify.annotations.NullMarked;
