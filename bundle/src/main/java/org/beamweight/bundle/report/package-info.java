/** The report: one HTML page of plots and tables. */
@NullMarked
package org.beamweight.bundle.report;

import org.jspecify.annotations.NullMarked;
