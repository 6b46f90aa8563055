/** The last step: records, ids and lost particles. */
@NullMarked
package org.beamweight.bundle.method.inherit;

import org.jspecify.annotations.NullMarked;
