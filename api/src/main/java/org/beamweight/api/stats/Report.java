package org.beamweight.api.stats;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.beamweight.api.BeamweightException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One HTML page of plots and tables, with no script. It reads each beam that it draws once. Not thread-safe.
 *
 * @since 1.2.0
 */
@ProviderType
public interface Report {
    /** Adds a table of text, whose first row is its header. */
    void addTable(String title, List<List<String>> rows);

    /**
     * Adds the figures and the statistics of a beam.
     *
     * @param remarks sentences to show under the title
     * @param beam not called once the page has its five beams
     */
    void addBeam(String title, List<String> remarks, Supplier<Inspection> beam);

    /**
     * Adds two beams side by side.
     *
     * @param remarks sentences to show under the title
     * @param beams not called once the page has its five beams
     */
    void addComparison(
            String title, List<String> remarks, Supplier<Comparison> beams, String firstName, String secondName);

    /** Adds each figure's error against the count. */
    void addConvergence(String title, Convergence convergence);

    /** The page, with these warnings at its top. */
    String html(List<String> warnings);

    /**
     * Writes the page. It appears whole or not at all.
     *
     * @throws BeamweightException if the file cannot be written
     */
    void write(Path file, List<String> warnings);
}
