/** The first step: which source particles are kept, and in how many copies. */
@NullMarked
package org.beamweight.bundle.method.select;

import org.jspecify.annotations.NullMarked;
