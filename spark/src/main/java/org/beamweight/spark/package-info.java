/** The plugin's own passes, run by Apache Spark over row ranges of files on a shared file system. */
@NullMarked
package org.beamweight.spark;

import org.jspecify.annotations.NullMarked;
