/** Results as tables in readable units, and as sentences. The terminal and the report share them. */
@NullMarked
package org.beamweight.text;

import org.jspecify.annotations.NullMarked;
