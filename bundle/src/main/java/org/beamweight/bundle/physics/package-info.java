/** Kinematics: the conversion of coordinates, and beam statistics. */
@NullMarked
package org.beamweight.bundle.physics;

import org.jspecify.annotations.NullMarked;
