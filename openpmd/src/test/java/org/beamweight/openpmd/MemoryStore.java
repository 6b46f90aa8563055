package org.beamweight.openpmd;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Dataset;
import org.beamweight.openpmd.store.Datatype;
import org.beamweight.openpmd.store.Node;
import org.beamweight.openpmd.store.Store;
import org.beamweight.openpmd.store.StoreWriter;

/** A store in memory, so that the standard is tested apart from any container. */
final class MemoryStore implements Store, StoreWriter {
    private final Entry root = new Entry("/");

    private static final class Entry implements Node {
        private final String path;
        private final Map<String, Entry> children = new TreeMap<>();
        private Attributes attributes = Attributes.NONE;
        private Optional<Dataset> dataset = Optional.empty();

        Entry(String path) {
            this.path = path;
        }

        @Override
        public String path() {
            return path;
        }

        @Override
        public boolean isDataset() {
            return dataset.isPresent();
        }

        @Override
        public Attributes attributes() {
            return attributes;
        }

        @Override
        public Dataset dataset() {
            return dataset.orElseThrow();
        }

        @Override
        public Set<String> names() {
            return children.keySet();
        }

        @Override
        public Optional<Node> child(String name) {
            return Optional.ofNullable(children.get(name));
        }
    }

    private record Rows(Datatype type, long length, long[] rowShape, ByteArrayOutputStream bytes) implements Dataset {
        @Override
        public void read(long first, int count, Consumer<ByteBuffer> use) {
            int width = (int) valuesPerRow() * type.size();
            use.accept(ByteBuffer.wrap(bytes.toByteArray()).slice((int) first * width, count * width));
        }
    }

    void put(String path, Attributes attributes, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        dataset(path, attributes, Datatype.FLOAT64, values.length).append(bytes);
    }

    double[] stored(String path) {
        Dataset dataset = at(path).dataset();
        double[] values = new double[(int) dataset.length()];
        dataset.readDoubles(0, values.length, values);
        return values;
    }

    @Override
    public void group(String path, Attributes attributes) {
        at(path).attributes = attributes;
    }

    @Override
    public void amend(String path, UnaryOperator<Attributes> change) {
        group(path, change.apply(at(path).attributes));
    }

    @Override
    public Sink dataset(String path, Attributes attributes, Datatype type, long rows, long... rowShape) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        group(path, attributes);
        at(path).dataset = Optional.of(new Rows(type, rows, rowShape, bytes));
        return buffer -> {
            while (buffer.hasRemaining()) {
                bytes.write(buffer.get());
            }
        };
    }

    @Override
    public Path path() {
        return Path.of("memory");
    }

    @Override
    public String kind() {
        return "memory";
    }

    @Override
    public Node root() {
        return root;
    }

    @Override
    public <T> T guard(Supplier<T> step) {
        return step.get();
    }

    @Override
    public void close() {}

    private Entry at(String path) {
        Entry entry = root;
        for (String name : path.split("/")) {
            Entry parent = entry;
            entry = name.isEmpty()
                    ? entry
                    : entry.children.computeIfAbsent(name, any -> new Entry(parent.pathOf(name)));
        }
        return entry;
    }
}
