/** The host: an embedded OSGi framework, and the services that it finds there. */
@NullMarked
package org.beamweight.host;

import org.jspecify.annotations.NullMarked;
