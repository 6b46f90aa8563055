/** ASTRA's particle distributions. */
@NullMarked
package org.beamweight.handoff.astra;

import org.jspecify.annotations.NullMarked;
