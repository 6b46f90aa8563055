package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** BP5's metadata: in each step, every writer has one record of its variables, and may have one of attributes. */
final class Bp5Metadata extends Metadata {
    private static final int MINOR_VERSION_AT = 38;
    private static final int MINOR_VERSION = 2;
    private static final int UNFINISHED_AT = 39;

    /** An entry of the index begins with a letter and a length. */
    private static final int ENTRY_HEAD_BYTES = 9;

    /** The fields that come before the variables in a record. */
    private static final int LEADING_FIELDS = 3;

    /** The name of a global or a joined array's field holds the size and number of its type, and its path. */
    private static final Pattern ARRAY = Pattern.compile("BP[GJ]_\\d+_(\\d\\d?)_(.*)", Pattern.DOTALL);

    /** An attribute's name begins with the digit 0 plus the number of its type, plus this much if it is an array. */
    private static final int ARRAY_MARK = 18;

    private final FfsFormats formats;

    /** Each writer's subfile. */
    private long[] subfiles = {};

    Bp5Metadata(Folder folder, ByteBuffer header) {
        super(folder, header.get(UNFINISHED_AT) != 0);
        if (header.get(MINOR_VERSION_AT) != MINOR_VERSION) {
            throw BpStore.unsupported("it is of version BP5." + header.get(MINOR_VERSION_AT));
        }
        formats = new FfsFormats(folder);
    }

    @Override
    long readSteps(Consumer<Step> use) {
        long end = 0;
        for (long at = HEADER_BYTES; at < folder.size(INDEX) && isWritten(INDEX, at, ENTRY_HEAD_BYTES); ) {
            ByteBuffer head = folder.read(INDEX, at, ENTRY_HEAD_BYTES);
            byte letter = head.get();
            long length = head.getLong();
            if (!isWritten(INDEX, at + ENTRY_HEAD_BYTES, length)) {
                break;
            }
            ByteBuffer entry = folder.metadata(INDEX, at + ENTRY_HEAD_BYTES, length);
            at += ENTRY_HEAD_BYTES + length;
            if (letter == 'w') {
                // The numbers of writers, aggregators and subfiles come first.
                subfiles = longs(slice(entry, 3 * Long.BYTES, Math.multiplyExact(entry.getLong(), Long.BYTES)));
                continue;
            }
            require(letter == 's' && subfiles.length > 0, INDEX + " has an unknown entry");
            long position = entry.getLong();
            long size = entry.getLong();
            if (!isWritten(STEPS, position, size)) {
                break;
            }
            require(position >= end, "two steps overlap");
            end = position + size;
            use.accept(readStep(entry, position, end));
        }
        return end;
    }

    /** A step holds its size, the sizes of the variables' records, those of the attributes', and then the records. */
    private Step readStep(ByteBuffer entry, long position, long end) {
        int writers = subfiles.length;
        long flushBytes = Math.multiplyExact(2 * entry.getLong() + 1, Long.BYTES);
        require(entry.remaining() == Math.multiplyExact(flushBytes, writers), INDEX + " miscounts the writers");
        long[] sizes = longs(folder.metadata(STEPS, position + Long.BYTES, 2L * writers * Long.BYTES));
        long at = position + (1L + sizes.length) * Long.BYTES;
        Step step = new Step();
        for (int i = 0; i < sizes.length; at += sizes[i++]) {
            require(sizes[i] >= 0 && sizes[i] <= end - at, "a record lies outside its step");
            if (sizes[i] == 0) {
                continue;
            }
            FfsStruct record = formats.open(folder.metadata(STEPS, at, sizes[i]));
            if (i < writers) {
                long[] flushes = longs(slice(entry, entry.position() + i * flushBytes, flushBytes));
                readVariables(record, new Writer(Math.toIntExact(subfiles[i]), flushes), step);
            } else {
                readAttributes(record, step);
            }
        }
        return step;
    }

    /** A record lists every variable that its writer has ever had. A bit for each says if this step wrote it. */
    private static void readVariables(FfsStruct record, Writer writer, Step step) {
        BitSet written = BitSet.valueOf(record.bytes("BitField"));
        for (int bit = written.nextSetBit(0); bit >= 0; bit = written.nextSetBit(bit + 1)) {
            int field = LEADING_FIELDS + bit;
            require(field < record.layout.fieldCount, "a variable has no name");
            Matcher name = ARRAY.matcher(record.layout.name(field));
            // openPMD uses neither single values nor local arrays.
            if (name.matches()) {
                FfsStruct variable = record.struct(field);
                ValueType type = ValueType.of(5, Integer.parseInt(name.group(1)));
                Step.Array array = step.array(name.group(2), type, variable.longs("Shape"));
                if (array.shape.length == 1) {
                    readBlocks(variable, writer, array);
                }
            }
        }
    }

    private static void readBlocks(FfsStruct variable, Writer writer, Step.Array array) {
        long[] locations = variable.longs("DataBlockLocation");
        long[] rows = variable.longs("Count");
        long[] starts = array.isJoined() ? new long[rows.length] : variable.longs("Offset");
        long[] packedBytes = variable.has("DataBlockSize") ? variable.longs("DataBlockSize") : null;
        require(rows.length == locations.length, "an array miscounts its blocks");
        for (int i = 0; i < locations.length; i++) {
            long position = writer.position(locations[i]);
            if (packedBytes == null) {
                array.addPlain(starts[i], rows[i], writer.subfile, position);
            } else {
                array.add(new Block(starts[i], rows[i], writer.subfile, position, packedBytes[i], true));
            }
        }
    }

    private static void readAttributes(FfsStruct record, Step step) {
        if (record.layout.name.equals("Attributes")) {
            throw BpStore.unsupported("it was written with UseOneTimeAttributes switched off");
        }
        for (FfsStruct attribute : record.structs("PrimAttrs")) {
            String name = attribute.text("name");
            int number = name.charAt(0) - '0';
            boolean isArray = number > ARRAY_MARK;
            ValueType type = ValueType.of(5, isArray ? number - ARRAY_MARK : number);
            step.numbers(name.substring(1), type, attribute.bytes("Values"), isArray);
        }
        for (FfsStruct attribute : record.structs("StrAttrs")) {
            String name = attribute.text("name");
            step.texts(name.substring(1), attribute.texts("Values"), name.charAt(0) - '0' > ARRAY_MARK);
        }
    }

    /**
     * Where one writer's data of one step are.
     *
     * @param flushes the position and size in the subfile of each piece that was flushed, and the position of the last
     */
    private record Writer(int subfile, long[] flushes) {
        /** A block's location counts through the pieces as if they were joined. */
        long position(long location) {
            long rest = location;
            int i = 0;
            for (; i + 1 < flushes.length && rest >= flushes[i + 1]; i += 2) {
                rest -= flushes[i + 1];
            }
            return flushes[i] + rest;
        }
    }
}
