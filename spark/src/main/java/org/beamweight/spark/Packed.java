package org.beamweight.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;

/**
 * Everything travels between the driver and the executors as bytes in Java's own serialisation. So a cluster's choice
 * of {@code spark.serializer} does not matter: Kryo can make neither records nor lambdas.
 */
final class Packed {
    private Packed() {}

    static byte[] of(Serializable value) {
        return SerializationUtils.serialize(value);
    }

    /** Not Commons Lang's reader: an executor loads that apart from this job, where it cannot see our classes. */
    @SuppressWarnings("unchecked")
    static <T> T unpack(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("cannot read what another machine of the job has sent", e);
        }
    }
}
