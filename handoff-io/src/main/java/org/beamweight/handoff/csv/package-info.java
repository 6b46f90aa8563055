/** Tables of text, with a header of names and units. */
@NullMarked
package org.beamweight.handoff.csv;

import org.jspecify.annotations.NullMarked;
