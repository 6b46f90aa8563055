/** Views that turn and cut a beam. */
@NullMarked
package org.beamweight.bundle.cut;

import org.jspecify.annotations.NullMarked;
