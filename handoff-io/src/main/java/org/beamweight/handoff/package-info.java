/** What the formats share: text that is parsed and printed on all cores, spooling, and buffered output. */
@NullMarked
package org.beamweight.handoff;

import org.jspecify.annotations.NullMarked;
