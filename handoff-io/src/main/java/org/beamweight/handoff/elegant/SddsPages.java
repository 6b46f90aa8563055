package org.beamweight.handoff.elegant;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beamweight.handoff.elegant.SddsHeader.Definition;

/** The pages of an SDDS file, in either mode. */
interface SddsPages {
    /** Starts the next page and returns its stored parameters as text, or nothing at the end of the file. */
    Optional<Map<String, String>> nextPage(List<Definition> parameters) throws IOException;

    /** Reads the bits of the page's next row, or returns false at its end. Strings are skipped. */
    boolean nextRow(long[] values) throws IOException;
}
