/** Conversion of a beam to another count and weight function. */
@Export
@Version("1.2.0")
@NullMarked
package org.beamweight.api.reweight;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
