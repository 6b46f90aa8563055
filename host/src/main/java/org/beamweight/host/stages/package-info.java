/** The stages that come with the host. They hand beams on; they are no tracking code. */
@NullMarked
package org.beamweight.host.stages;

import org.jspecify.annotations.NullMarked;
