package org.beamweight.openpmd.codes;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.openpmd.species.Offset;
import org.beamweight.openpmd.species.Weights;

/**
 * What a stored species means.
 *
 * @param beam the description, without records or origin
 * @param offsets the offset records that vary, by the path of their coordinate
 * @param described the components that the description stands for, and that therefore go to no other format
 * @param extras what no other format can take from this species
 * @param restated whether the user's options replace what the file states, so that its layout no longer fits the beam
 */
public record Meaning(
        BeamDescription beam,
        Weights weights,
        Map<String, Offset> offsets,
        Set<String> described,
        List<String> extras,
        boolean restated) {}
