/** The hook that reweights a beam between two stages. */
@NullMarked
package org.beamweight.bundle.hook;

import org.jspecify.annotations.NullMarked;
