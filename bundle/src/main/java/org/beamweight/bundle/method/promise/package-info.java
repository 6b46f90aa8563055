/** The averages that the default method promises to keep, and how far a beam misses them. */
@NullMarked
package org.beamweight.bundle.method.promise;

import org.jspecify.annotations.NullMarked;
