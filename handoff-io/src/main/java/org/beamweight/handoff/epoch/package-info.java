/** The particles in EPOCH's SDF dumps. */
@NullMarked
package org.beamweight.handoff.epoch;

import org.jspecify.annotations.NullMarked;
