/**
 * What each code means by its openPMD files, and how it loads one. {@link Convention} holds what the standard says, and
 * each code's class says where that code differs.
 */
@NullMarked
package org.beamweight.openpmd.codes;

import org.jspecify.annotations.NullMarked;
