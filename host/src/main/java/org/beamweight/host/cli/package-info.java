/** The command line. */
@NullMarked
package org.beamweight.host.cli;

import org.jspecify.annotations.NullMarked;
