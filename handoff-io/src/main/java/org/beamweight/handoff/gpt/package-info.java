/** The General Particle Tracer's GDF files, and their text form. */
@NullMarked
package org.beamweight.handoff.gpt;

import org.jspecify.annotations.NullMarked;
