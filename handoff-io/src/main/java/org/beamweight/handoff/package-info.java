/** What the TraceWin, elegant, ASTRA and CSV formats share: text input, spooling, and buffered output. */
@NullMarked
package org.beamweight.handoff;

import org.jspecify.annotations.NullMarked;
