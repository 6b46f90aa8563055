package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Datatype;

/** What all writers added to a folder in one step, by path. */
final class Step {
    /** Far more than the 64 kB that the output can hold. */
    private static final int MAX_ATTRIBUTE_BYTES = 1 << 20;

    /** The attributes that were defined or changed. One that cannot be copied has no value. */
    final Map<String, Optional<Attribute>> attributes = new LinkedHashMap<>();

    final Map<String, Array> arrays = new LinkedHashMap<>();

    /** The part of an array that one step wrote. Only a one-dimensional array keeps its blocks. */
    static final class Array {
        final ValueType type;
        final List<Block> blocks = new ArrayList<>();
        long[] shape;

        private Array(ValueType type, long[] shape) {
            this.type = type;
            this.shape = shape;
        }

        /** Whether the blocks state no starts, and simply follow each other. */
        boolean isJoined() {
            return shape[0] == -2;
        }

        void addPlain(long start, long rows, int subfile, long position) {
            add(new Block(start, rows, subfile, position, Math.multiplyExact(rows, type.bytes()), false));
        }

        void add(Block block) {
            if (block.rows() != 0) {
                blocks.add(block);
            }
        }
    }

    /** Declares an array. It may grow while it is written, so its largest shape counts. */
    Array array(String path, ValueType type, long[] shape) {
        Array array = arrays.computeIfAbsent(path, absent -> new Array(type, shape));
        Metadata.require(array.type == type && array.shape.length == shape.length, "writers disagree on an array");
        if (shape[0] > array.shape[0]) {
            array.shape = shape;
        }
        return array;
    }

    void numbers(String path, ValueType type, ByteBuffer values, boolean isArray) {
        int count = values.limit() / type.bytes();
        Metadata.require(
                !type.isText() && count * type.bytes() == values.limit() && (isArray || count == 1),
                "an attribute does not fit its type");
        boolean copyable = type.datatype.kind() != Datatype.Kind.POINTER && values.limit() <= MAX_ATTRIBUTE_BYTES;
        attributes.put(
                path,
                copyable
                        ? Optional.of(new Attribute(type.datatype, shape(count, isArray), Metadata.bytes(values)))
                        : Optional.empty());
    }

    void texts(String path, List<byte[]> texts, boolean isArray) {
        Metadata.require(isArray || texts.size() == 1, "an attribute does not fit its type");
        long longest = texts.stream().mapToInt(text -> text.length).max().orElse(0);
        attributes.put(
                path,
                longest * texts.size() <= MAX_ATTRIBUTE_BYTES
                        ? Optional.of(Attribute.strings(texts, shape(texts.size(), isArray)))
                        : Optional.empty());
    }

    Stream<Block> blocks() {
        return arrays.values().stream().flatMap(array -> array.blocks.stream());
    }

    private static long[] shape(int count, boolean isArray) {
        return isArray ? new long[] {count} : new long[0];
    }
}
