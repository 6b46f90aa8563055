/** Bmad's beam files in text. */
@NullMarked
package org.beamweight.handoff.bmad;

import org.jspecify.annotations.NullMarked;
