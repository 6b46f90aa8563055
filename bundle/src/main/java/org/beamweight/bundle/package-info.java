/** The services that the plugin registers. */
@NullMarked
package org.beamweight.bundle;

import org.jspecify.annotations.NullMarked;
