/** Pipeline files, and the runner that calls hooks between their stages. */
@NullMarked
package org.beamweight.host.pipeline;

import org.jspecify.annotations.NullMarked;
