package org.beamweight.api.stage;

import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamweightException;
import org.osgi.annotation.versioning.ProviderType;

/** The settings of one stage. A missing or ill-typed value fails with its place in the pipeline file. */
@ProviderType
public interface StageSettings {
    boolean has(String key);

    String text(String key);

    double number(String key);

    boolean flag(String key);

    List<String> texts(String key);

    /**
     * A list, which may also be written as its one item.
     *
     * @throws BeamweightException if the setting is missing, or neither text nor a list of texts
     * @since 1.1.0
     */
    default List<String> oneOrMany(String key) {
        return texts(key);
    }

    /** A table of numbers, by row. */
    double[][] matrix(String key);

    /** A path, which is relative to the pipeline file. */
    Path path(String key);

    /** The folder of the pipeline file. */
    Path folder();

    /** An error to throw, which points at this setting. */
    BeamweightException invalid(String key, String problem);
}
