/** The steps that commands and stages share: opening, selecting, converting and writing beams. */
@NullMarked
package org.beamweight.host.job;

import org.jspecify.annotations.NullMarked;
