/** Checks, for every format alike, that a file was read as the beam that its writer meant. */
@NullMarked
package org.beamweight.bundle.doubt;

import org.jspecify.annotations.NullMarked;
