/** MCPL, the particle lists that Geant4, MCNP, PHITS and McStas exchange. */
@NullMarked
package org.beamweight.handoff.mcpl;

import org.jspecify.annotations.NullMarked;
