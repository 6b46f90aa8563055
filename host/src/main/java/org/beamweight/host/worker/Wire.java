package org.beamweight.host.worker;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleBlock;
import org.beamweight.host.text.Json;

/**
 * The two pipes to the client. A message is the mark, the length of its header in 4 bytes, the header in JSON, the
 * beams that the header describes, and the mark again. A beam is its weights, its status, its coordinates and its
 * records, column after column, little-endian.
 *
 * <p>A launcher or a JVM option may print to standard output too. By the first mark the client skips such text, and by
 * the second it knows that none fell among the numbers. One thread may read while another writes.
 */
final class Wire {
    /** Its number goes up with any change that the other side has to know of. */
    private static final byte[] MARK = "\nbeamweight message 1\n".getBytes(StandardCharsets.US_ASCII);

    /** As many values as fill a pipe. */
    private static final int CHUNK = 8192;

    private final DataInputStream in;
    private final OutputStream out;
    private final ByteBuffer received = buffer();
    private final ByteBuffer sent = buffer();

    /** Copies between a column, from a row on, and the start of a buffer. */
    private interface Copy {
        void rows(int first, int count);
    }

    Wire(InputStream in, OutputStream out) {
        this.in = new DataInputStream(in);
        this.out = out;
    }

    /** Waits for the next message, and throws an {@link java.io.EOFException} once the client has gone. */
    Message<Fields> read() throws IOException {
        readMark();
        Fields header = Fields.parse(in.readNBytes(Integer.reverseBytes(in.readInt())));
        List<ArraySource> beams = new ArrayList<>();
        for (Fields beam : header.list("beams", Fields.class)) {
            beams.add(read(Descriptions.decode(beam)));
        }
        readMark();
        return new Message<>(header, beams);
    }

    void write(Message<Json> message) throws IOException {
        List<Json> descriptions = message.beams().stream()
                .map(beam -> Descriptions.encode(beam.description()))
                .toList();
        StringWriter text = new StringWriter();
        message.header().put("beams", descriptions).print(new PrintWriter(text));
        byte[] header = text.toString().getBytes(StandardCharsets.UTF_8);
        out.write(MARK);
        out.write(sent.putInt(0, header.length).array(), 0, Integer.BYTES);
        out.write(header);
        for (ArraySource beam : message.beams()) {
            write(beam);
        }
        out.write(MARK);
        out.flush();
    }

    private void readMark() throws IOException {
        byte[] found = new byte[MARK.length];
        in.readFully(found);
        if (!Arrays.equals(found, MARK)) {
            throw new IOException("this is not a message from the Python client of this version");
        }
    }

    private ArraySource read(BeamDescription beam) throws IOException {
        int rows = Math.toIntExact(beam.count());
        ParticleBlock all = new ParticleBlock(beam, rows, ParticleBlock.Content.ALL);
        read(rows, (first, count) -> received.asDoubleBuffer().get(all.weights(), first, count));
        in.readFully(all.status());
        for (double[] column : all.coordinates()) {
            read(rows, (first, count) -> received.asDoubleBuffer().get(column, first, count));
        }
        for (long[] column : all.records()) {
            read(rows, (first, count) -> received.asLongBuffer().get(column, first, count));
        }
        return new ArraySource(beam, all.coordinates(), all.weights(), all.records(), all.status());
    }

    private void write(ArraySource beam) throws IOException {
        int rows = beam.weights().length;
        write(rows, (first, count) -> sent.asDoubleBuffer().put(beam.weights(), first, count));
        out.write(beam.status());
        for (int c = 0; c < beam.description().coordinates().size(); c++) {
            double[] column = beam.coordinate(c);
            write(rows, (first, count) -> sent.asDoubleBuffer().put(column, first, count));
        }
        for (int r = 0; r < beam.description().records().size(); r++) {
            long[] column = beam.record(r);
            write(rows, (first, count) -> sent.asLongBuffer().put(column, first, count));
        }
    }

    private void read(int rows, Copy toColumn) throws IOException {
        for (int first = 0; first < rows; first += CHUNK) {
            int count = Math.min(CHUNK, rows - first);
            in.readFully(received.array(), 0, count * Long.BYTES);
            toColumn.rows(first, count);
        }
    }

    private void write(int rows, Copy fromColumn) throws IOException {
        for (int first = 0; first < rows; first += CHUNK) {
            int count = Math.min(CHUNK, rows - first);
            fromColumn.rows(first, count);
            out.write(sent.array(), 0, count * Long.BYTES);
        }
    }

    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(CHUNK * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
}
