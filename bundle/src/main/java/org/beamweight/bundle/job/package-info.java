/** The job under every front end: open, select, convert, reweight and write. */
@NullMarked
package org.beamweight.bundle.job;

import org.jspecify.annotations.NullMarked;
