/** ADIOS2's BP4 and BP5, as a store for openPMD. */
@NullMarked
package org.beamweight.adios2;

import org.jspecify.annotations.NullMarked;
