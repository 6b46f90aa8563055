package org.beamweight.adios2;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.beamweight.api.BeamweightException;

/** The reader of a folder's metadata. A parser that runs past the end of its buffer has met damage. */
abstract sealed class Metadata permits Bp4Metadata, Bp5Metadata {
    static final String INDEX = "md.idx";
    static final String STEPS = "md.0";
    static final int HEADER_BYTES = 64;

    private static final String SIGNATURE = "ADIOS-BP";
    private static final int BIG_ENDIAN_AT = 36;
    private static final int VERSION_AT = 37;

    final Folder folder;

    /** Whether the writer is still running, or was killed. */
    final boolean unfinished;

    Metadata(Folder folder, boolean unfinished) {
        this.folder = folder;
        this.unfinished = unfinished;
    }

    /** Chooses the reader by the header of the index. The folder's name proves nothing. */
    static Metadata of(Folder folder) {
        if (folder.size(INDEX) == 0) {
            throw noStep();
        }
        ByteBuffer header = folder.read(INDEX, 0, HEADER_BYTES);
        if (!text(header.slice(0, SIGNATURE.length())).equals(SIGNATURE)) {
            throw new BeamweightException(INDEX + " is damaged, or is not the index of an ADIOS2 folder");
        }
        if (header.get(BIG_ENDIAN_AT) != 0) {
            throw BpStore.unsupported("it was written on a big-endian machine");
        }
        return switch (header.get(VERSION_AT)) {
            case 4 -> new Bp4Metadata(folder, header);
            case 5 -> new Bp5Metadata(folder, header);
            default -> throw BpStore.unsupported("it is of version BP" + header.get(VERSION_AT));
        };
    }

    /** Passes on each step in order. Of an unfinished folder, only the steps that are complete. */
    final void read(Consumer<Step> use) {
        boolean[] complete = {true};
        long end = readSteps(step -> {
            complete[0] &= !unfinished || step.blocks().allMatch(block -> block.isIn(folder));
            if (complete[0]) {
                use.accept(step);
            }
        });
        // An index that was cut between two steps looks sound. No step is as short as the header.
        if (!unfinished && folder.size(STEPS) - end > HEADER_BYTES) {
            throw new BeamweightException(
                    INDEX + " is truncated or damaged: " + STEPS + " has more steps; copy or write it again");
        }
    }

    /** Passes on each step, and returns where the last one ends in {@link #STEPS}. */
    abstract long readSteps(Consumer<Step> use);

    /** Whether some bytes were written. Only an unfinished folder may lack them. */
    final boolean isWritten(String file, long position, long length) {
        if (!unfinished) {
            folder.require(file, position, length);
        }
        return folder.holds(file, position, length);
    }

    static BeamweightException noStep() {
        return new BeamweightException("it has no complete step: its writer is still in the first, or was stopped"
                + " there, or " + INDEX + " is truncated");
    }

    static void require(boolean sound, String fault) {
        if (!sound) {
            throw damaged(fault);
        }
    }

    static BeamweightException damaged(String fault) {
        return new BeamweightException("its ADIOS2 metadata are damaged: " + fault + "; copy or write it again");
    }

    /** The next bytes of a buffer, which moves past them. */
    static ByteBuffer take(ByteBuffer from, long length) {
        ByteBuffer part = slice(from, from.position(), length);
        from.position(from.position() + part.limit());
        return part;
    }

    static ByteBuffer slice(ByteBuffer from, long position, long length) {
        require(position >= 0 && length >= 0 && length <= from.limit() - position, "a part lies outside its record");
        return from.slice((int) position, (int) length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The bytes from a position up to the next zero. */
    static ByteBuffer untilZero(ByteBuffer from, long position) {
        int end = Math.toIntExact(position);
        while (from.get(end) != 0) {
            end++;
        }
        return slice(from, position, end - position);
    }

    static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.limit()];
        buffer.get(0, bytes);
        return bytes;
    }

    static long[] longs(ByteBuffer buffer) {
        long[] values = new long[buffer.limit() / Long.BYTES];
        buffer.asLongBuffer().get(values);
        return values;
    }

    static String text(ByteBuffer buffer) {
        return new String(bytes(buffer), StandardCharsets.UTF_8);
    }
}
