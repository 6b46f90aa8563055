/**
 * What the formats share, so that each holds only its own layout. A format extends {@link BaseFormat} or
 * {@link SpooledFormat}, reads text through {@link TextRows}, and writes an {@link Outgoing} beam.
 */
@NullMarked
package org.beamweight.kit;

import org.jspecify.annotations.NullMarked;
