/** The one language of cuts and weight functions: parsed, checked for dimensions, and evaluated by the block. */
@NullMarked
package org.beamweight.bundle.expression;

import org.jspecify.annotations.NullMarked;
