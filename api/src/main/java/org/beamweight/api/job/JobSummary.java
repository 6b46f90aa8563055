package org.beamweight.api.job;

import java.nio.file.Path;
import java.util.List;

/**
 * What a job wrote. {@link JobListener#written} is told of each beam.
 *
 * @param format the name of the output's format
 * @param deck the lines that the next code's input deck needs, in that code's syntax
 * @since 1.1.0
 */
public record JobSummary(String format, List<Path> files, List<String> deck) {
    public JobSummary {
        files = List.copyOf(files);
        deck = List.copyOf(deck);
    }
}
