/** Views that turn, cut and recentre a beam. */
@NullMarked
package org.beamweight.bundle.cut;

import org.jspecify.annotations.NullMarked;
