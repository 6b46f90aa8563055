package org.beamweight.host.worker;

import java.util.List;
import org.beamweight.api.ArraySource;

/** What one side tells the other: a JSON object, and the beams that go with it. */
record Message<H>(H header, List<ArraySource> beams) {}
