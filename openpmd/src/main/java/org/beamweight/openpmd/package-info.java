/** openPMD, apart from the store that holds it. */
@NullMarked
package org.beamweight.openpmd;

import org.jspecify.annotations.NullMarked;
