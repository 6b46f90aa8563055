/** TraceWin's binary {@code .dst} files. */
@NullMarked
package org.beamweight.handoff.tracewin;

import org.jspecify.annotations.NullMarked;
