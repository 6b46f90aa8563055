/** The step that moves the copies of one particle apart. */
@NullMarked
package org.beamweight.bundle.method.place;

import org.jspecify.annotations.NullMarked;
