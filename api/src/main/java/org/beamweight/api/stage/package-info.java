/** The stages of a host code, and the hooks that fire between them. */
@Export
@Version("1.2.0")
@NullMarked
package org.beamweight.api.stage;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
