package org.beamweight.bundle.method.choose;

import org.beamweight.bundle.method.beam.Candidates;
import org.beamweight.bundle.method.beam.Census;
import org.beamweight.bundle.scan.Survey;

/** What one reading of the source gives: the candidates, and what was learnt of all its particles on the way. */
public record Drawn(Candidates candidates, Survey source, Census census) {}
