/** What all steps share: particles in memory, their frames, and what is known of the source. */
@NullMarked
package org.beamweight.bundle.method.beam;

import org.jspecify.annotations.NullMarked;
