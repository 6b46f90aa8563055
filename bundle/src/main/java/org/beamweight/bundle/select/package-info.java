/** Views that turn, cut and recentre a beam. */
@NullMarked
package org.beamweight.bundle.select;

import org.jspecify.annotations.NullMarked;
