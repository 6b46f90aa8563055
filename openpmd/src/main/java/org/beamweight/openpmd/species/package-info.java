/** A particle species as a store holds it, and the template from which one is written. Nothing here knows a code. */
@NullMarked
package org.beamweight.openpmd.species;

import org.jspecify.annotations.NullMarked;
