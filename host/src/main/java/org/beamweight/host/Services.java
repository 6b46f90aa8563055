package org.beamweight.host;

import java.util.List;
import java.util.Objects;
import org.beamweight.api.BeamweightException;

/** Where a command finds the plugin and the formats. */
public interface Services {
    /** Every provider of a service, the highest ranked first. */
    <T> List<T> all(Class<T> type);

    default <T> T one(Class<T> type) {
        List<T> found = all(type);
        if (found.isEmpty()) {
            throw new BeamweightException(
                    "no " + type.getSimpleName() + " service is registered; the plugin bundle is missing or stopped");
        }
        return found.get(0);
    }

    /** Beamweight's version. */
    static String version() {
        return Objects.requireNonNullElse(Services.class.getPackage().getImplementationVersion(), "unknown");
    }
}
