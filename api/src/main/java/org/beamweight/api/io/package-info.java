/** File formats, and the conversion of coordinates between them. */
@Export
@Version("1.2.0")
@NullMarked
package org.beamweight.api.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
