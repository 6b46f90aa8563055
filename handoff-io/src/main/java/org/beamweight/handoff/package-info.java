/** TraceWin, elegant, ASTRA and CSV files, each as a format service. */
@NullMarked
package org.beamweight.handoff;

import org.jspecify.annotations.NullMarked;

