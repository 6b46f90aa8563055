/** A process that stays, and runs the commands for the Python client on files and on beams that it is sent. */
@NullMarked
package org.beamweight.host.worker;

import org.jspecify.annotations.NullMarked;
