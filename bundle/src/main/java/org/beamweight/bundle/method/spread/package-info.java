/** The second step: moves the copies of one particle apart. */
@NullMarked
package org.beamweight.bundle.method.spread;

import org.jspecify.annotations.NullMarked;
