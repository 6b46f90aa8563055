/** The tails of a beam before and after a change, and the weights that would keep them. */
@NullMarked
package org.beamweight.bundle.tails;

import org.jspecify.annotations.NullMarked;
