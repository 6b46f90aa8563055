/** elegant's SDDS particle files. */
@NullMarked
package org.beamweight.handoff.elegant;

import org.jspecify.annotations.NullMarked;
