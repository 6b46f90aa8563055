/** The steps that draw candidates from the source, and choose which are kept and in how many copies. */
@NullMarked
package org.beamweight.bundle.method.choose;

import org.jspecify.annotations.NullMarked;
