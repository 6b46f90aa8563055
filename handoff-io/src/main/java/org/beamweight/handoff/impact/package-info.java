/** The particle files of IMPACT-T and IMPACT-Z, which share their rows and differ in what the numbers mean. */
@NullMarked
package org.beamweight.handoff.impact;

import org.jspecify.annotations.NullMarked;
