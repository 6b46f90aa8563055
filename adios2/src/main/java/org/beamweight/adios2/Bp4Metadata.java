package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** BP4's metadata: in each step, one list of variables and one of attributes, whose items are made of tagged parts. */
final class Bp4Metadata extends Metadata {
    private static final int UNFINISHED_AT = 38;

    // An entry of the index is eight numbers, which say where the parts of a step are.
    private static final int ENTRY_BYTES = 64;
    private static final int VARIABLES = 3;
    private static final int ATTRIBUTES = 4;
    private static final int END = 5;

    /** A list begins with a count and a length. */
    private static final int LIST_HEAD_BYTES = 12;

    Bp4Metadata(Folder folder, ByteBuffer header) {
        super(folder, header.get(UNFINISHED_AT) != 0);
    }

    @Override
    long readSteps(Consumer<Step> use) {
        long end = HEADER_BYTES;
        for (long at = HEADER_BYTES; at < folder.size(INDEX) && isWritten(INDEX, at, ENTRY_BYTES); at += ENTRY_BYTES) {
            long[] entry = longs(folder.read(INDEX, at, ENTRY_BYTES));
            if (!isWritten(STEPS, 0, entry[END])) {
                break;
            }
            require(end <= entry[VARIABLES], "two steps overlap");
            end = entry[END];
            Step step = new Step();
            readList(entry[VARIABLES], entry[ATTRIBUTES], item -> readVariable(item, step));
            readList(entry[ATTRIBUTES], end, item -> readAttribute(item, step));
            use.accept(step);
        }
        return end;
    }

    private void readList(long position, long limit, Consumer<Item> use) {
        long length = folder.read(STEPS, position, LIST_HEAD_BYTES).getLong(Integer.BYTES);
        long at = position + LIST_HEAD_BYTES;
        require(length == limit - at, "a list does not fill its place");
        while (at < limit) {
            long size =
                    Integer.toUnsignedLong(folder.read(STEPS, at, Integer.BYTES).getInt());
            at += Integer.BYTES;
            require(size <= limit - at, "an item lies outside its list");
            use.accept(Item.read(folder.metadata(STEPS, at, size)));
            at += size;
        }
    }

    private static void readVariable(Item item, Step step) {
        for (long i = 0; i < item.blocks; i++) {
            Parts block = new Parts(item);
            // openPMD uses no single values.
            if (block.shape.length == 0) {
                continue;
            }
            Step.Array array = step.array(item.path, item.type, block.shape);
            if (block.shape.length == 1 && block.packedBytes < 0) {
                array.addPlain(block.start, block.rows, block.subfile, block.position);
            } else if (block.shape.length == 1) {
                array.add(new Block(block.start, block.rows, block.subfile, block.position, block.packedBytes, true));
            }
        }
    }

    private static void readAttribute(Item item, Step step) {
        Parts attribute = new Parts(item);
        if (item.type.isText()) {
            step.texts(item.path, attribute.texts, item.type == ValueType.STRINGS);
        } else {
            // BP4 does not tell an array of one number from a scalar.
            step.numbers(item.path, item.type, attribute.numbers, attribute.rows != 1 || item.path.endsWith("/shape"));
        }
    }

    private static ByteBuffer counted(ByteBuffer from) {
        return take(from, from.getChar());
    }

    /** A variable or an attribute, with the bytes that describe its blocks. */
    private record Item(String path, ValueType type, long blocks, ByteBuffer rest) {
        static Item read(ByteBuffer bytes) {
            take(bytes, Integer.BYTES); // an id
            counted(bytes); // a group, which is never used
            String path = text(counted(bytes));
            take(bytes, 2);
            return new Item(path, ValueType.of(4, bytes.get()), bytes.getLong(), bytes);
        }
    }

    /** What the tagged parts say of one block, or of one attribute. */
    private static final class Parts {
        private static final int VALUE = 0;
        private static final int MINIMUM = 1;
        private static final int MAXIMUM = 2;
        private static final int HEADER_POSITION = 3;
        private static final int DIMENSIONS = 4;
        private static final int DATA_POSITION = 6;
        private static final int SUBFILE = 7;
        private static final int STEP = 8;
        private static final int OPERATOR = 11;
        private static final int EXTREMES = 12;

        final List<byte[]> texts = new ArrayList<>();
        ByteBuffer numbers = ByteBuffer.allocate(0);
        long[] shape = {};
        long start;
        long rows = 1;
        int subfile;
        long position = -1;
        long packedBytes = -1;

        /** Reads an item's next block. */
        Parts(Item item) {
            item.rest.get(); // the number of parts
            ByteBuffer parts = take(item.rest, item.rest.getInt());
            while (parts.hasRemaining()) {
                switch (parts.get()) {
                    case VALUE -> readValues(parts, item.type);
                    case MINIMUM, MAXIMUM -> take(parts, item.type.bytes());
                    case HEADER_POSITION -> parts.getLong();
                    case DIMENSIONS -> readDimensions(parts);
                    case DATA_POSITION -> position = parts.getLong();
                    case SUBFILE -> subfile = parts.getInt();
                    case STEP -> parts.getInt();
                    case OPERATOR -> readOperator(parts);
                    case EXTREMES -> skipExtremes(parts, item.type);
                    default -> throw damaged("a block has an unknown part");
                }
            }
        }

        private void readValues(ByteBuffer parts, ValueType type) {
            if (type.isText()) {
                for (long i = 0; i < rows; i++) {
                    texts.add(bytes(counted(parts)));
                }
            } else {
                numbers = take(parts, Math.multiplyExact(rows, type.bytes()));
            }
        }

        /** Each dimension has the block's count, the array's shape and the block's start. */
        private void readDimensions(ByteBuffer parts) {
            shape = new long[parts.get() & 0xFF];
            long[] triples = longs(counted(parts));
            for (int d = 0; d < shape.length; d++) {
                shape[d] = triples[3 * d + 1];
            }
            if (shape.length > 0) {
                rows = triples[0];
                start = triples[2];
            }
        }

        private void readOperator(ByteBuffer parts) {
            take(parts, (parts.get() & 0xFF) + 1); // its name, which the block repeats as a number, and the type
            readDimensions(parts);
            ByteBuffer sizes = counted(parts);
            if (sizes.limit() != 2 * Long.BYTES) {
                throw BpStore.unsupported("it was compressed by ADIOS2 2.7 or older");
            }
            packedBytes = sizes.getLong(Long.BYTES);
        }

        /** The block's minimum and maximum, and if it has sub-blocks, their division and theirs. */
        private void skipExtremes(ByteBuffer parts, ValueType type) {
            long subBlocks = parts.getChar();
            take(parts, 2L * type.bytes());
            if (subBlocks > 1) {
                take(parts, 1 + Long.BYTES + 2L * shape.length + 2 * subBlocks * type.bytes());
            }
        }
    }
}
