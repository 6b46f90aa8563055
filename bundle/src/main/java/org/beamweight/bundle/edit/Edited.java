package org.beamweight.bundle.edit;

import org.beamweight.api.ParticleSource;
import org.beamweight.api.job.AppliedEdit;

/** The view that an edit gives, and what the summary says of it. */
public record Edited(ParticleSource beam, AppliedEdit edit) {}
