/** The step that makes the promised averages exact, by a small move. */
@NullMarked
package org.beamweight.bundle.method.correct;

import org.jspecify.annotations.NullMarked;
