/** Large splits, whose particles are made again whenever they are read, so that memory does not bound their number. */
@NullMarked
package org.beamweight.bundle.method.replay;

import org.jspecify.annotations.NullMarked;
