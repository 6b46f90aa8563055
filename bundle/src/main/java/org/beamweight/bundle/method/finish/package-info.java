/** The third step: the small move that makes the promised averages exact. */
@NullMarked
package org.beamweight.bundle.method.finish;

import org.jspecify.annotations.NullMarked;
