/**
 * Quiet loading: takes the source's sampling noise out of the current and the energy along each bunch, and may put the
 * shot noise of the real particles in its place. {@code QuietBunch} has the steps.
 */
@NullMarked
package org.beamweight.bundle.method.quiet;

import org.jspecify.annotations.NullMarked;
