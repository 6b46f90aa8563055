/** Views that edit a beam: they join, assign, recentre, drift and match it, and wrap its phases. */
@NullMarked
package org.beamweight.bundle.edit;

import org.jspecify.annotations.NullMarked;
