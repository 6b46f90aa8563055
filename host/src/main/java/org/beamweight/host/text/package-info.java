/** Results as text: tables in readable units, and JSON. */
@NullMarked
package org.beamweight.host.text;

import org.jspecify.annotations.NullMarked;
