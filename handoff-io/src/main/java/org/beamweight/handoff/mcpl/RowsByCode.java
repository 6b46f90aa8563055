package org.beamweight.handoff.mcpl;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleBlock;
import org.beamweight.kit.BinaryFile;

/**
 * Brings the rows of each PDG code together, in their order. A mixed file takes a counting sort into one temporary file,
 * so that the hundreds of nuclides behind a target cost only a small buffer each.
 */
final class RowsByCode {
    private static final int MAX_CODES = 4096;
    private static final int BUFFER_ROWS = 128;

    private final BinaryFile file;
    private final McplHeader header;
    private final long firstRow;
    private final Execution execution;

    /** The rows of one code, one after the other from the byte {@code start}. */
    record Group(int code, long count, BinaryFile file, long start) {}

    private interface Visitor {
        void visit(int code, byte[] rows, int start);
    }

    private static final class Bucket {
        private final ByteBuffer buffer;
        private long count;
        private long next;

        Bucket(int rowBytes) {
            buffer = ByteBuffer.allocate(BUFFER_ROWS * rowBytes);
        }

        void flush(BinaryFile sorted) {
            next = sorted.write(next, buffer.flip());
            buffer.clear();
        }
    }

    RowsByCode(BinaryFile file, McplHeader.Found found, Execution execution) {
        this.file = file;
        header = found.header();
        firstRow = found.firstRow();
        this.execution = execution;
    }

    /** The groups, in the order of their first rows. */
    List<Group> groups() {
        Map<Integer, Bucket> buckets = header.code() == 0 ? count() : Map.of();
        if (buckets.size() < 2) {
            int code = buckets.keySet().stream().findFirst().orElse(header.code());
            return List.of(new Group(code, header.count(), file, firstRow));
        }
        BinaryFile sorted = file.scratch();
        List<Group> groups = new ArrayList<>();
        int rowBytes = header.rowBytes();
        long start = 0;
        for (Map.Entry<Integer, Bucket> entry : buckets.entrySet()) {
            groups.add(new Group(entry.getKey(), entry.getValue().count, sorted, start));
            entry.getValue().next = start;
            start += entry.getValue().count * rowBytes;
        }
        scan(0.5, (code, rows, at) -> {
            Bucket bucket = buckets.get(code);
            if (bucket == null) {
                throw new BeamweightException("the file changed while it was read");
            }
            if (!bucket.buffer.put(rows, at, rowBytes).hasRemaining()) {
                bucket.flush(sorted);
            }
        });
        buckets.values().forEach(bucket -> bucket.flush(sorted));
        return groups;
    }

    private Map<Integer, Bucket> count() {
        Map<Integer, Bucket> buckets = new LinkedHashMap<>();
        scan(0, (code, rows, at) -> {
            buckets.computeIfAbsent(code, first -> new Bucket(header.rowBytes())).count++;
            if (buckets.size() > MAX_CODES) {
                throw new BeamweightException("it is damaged, or passes the limit of " + MAX_CODES + " PDG codes");
            }
        });
        return buckets;
    }

    private void scan(double progressBefore, Visitor visitor) {
        int rowBytes = header.rowBytes();
        int codeAt = header.codeAt();
        for (long first = 0; first < header.count(); first += ParticleBlock.DEFAULT_CAPACITY) {
            execution.report("reading", progressBefore + 0.5 * first / header.count());
            int rows = (int) Math.min(ParticleBlock.DEFAULT_CAPACITY, header.count() - first);
            ByteBuffer bytes = file.read(firstRow + first * rowBytes, rows * rowBytes, header.order());
            for (int at = 0; at < bytes.limit(); at += rowBytes) {
                visitor.visit(bytes.getInt(at + codeAt), bytes.array(), at);
            }
        }
    }
}
