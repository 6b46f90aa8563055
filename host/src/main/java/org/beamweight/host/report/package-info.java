/** The self-contained HTML report. */
@NullMarked
package org.beamweight.host.report;

import org.jspecify.annotations.NullMarked;
