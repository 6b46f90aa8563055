/** Mergeable passes over a beam, whose results do not depend on how the work is shared out. */
@NullMarked
package org.beamweight.bundle.scan;

import org.jspecify.annotations.NullMarked;
