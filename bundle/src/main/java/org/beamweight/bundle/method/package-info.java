/** Both reweighting methods, one class to a step. Start at {@link org.beamweight.bundle.method.Reweighting}. */
@NullMarked
package org.beamweight.bundle.method;

import org.jspecify.annotations.NullMarked;
