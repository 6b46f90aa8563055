/** Weight functions: the built-in ones, and expressions. */
@NullMarked
package org.beamweight.bundle.weights;

import org.jspecify.annotations.NullMarked;
