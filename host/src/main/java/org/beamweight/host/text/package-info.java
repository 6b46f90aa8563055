/** JSON, and the spelling of options. */
@NullMarked
package org.beamweight.host.text;

import org.jspecify.annotations.NullMarked;
