/** Beams: their description, and random access to their particles in blocks of primitive columns. */
@Export
@Version("1.2.0")
@NullMarked
package org.beamweight.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
