/**
 * The whole job, from file to file, as the command runs it.
 *
 * @since 1.1.0
 */
@Export
@Version("1.2.0")
@NullMarked
package org.beamweight.api.job;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
