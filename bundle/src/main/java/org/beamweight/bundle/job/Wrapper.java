package org.beamweight.bundle.job;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.io.AtomicOutput;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZIOException;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The compression around a whole file. */
enum Wrapper {
    GZIP("gzip", ".gz"),
    XZ("xz", ".xz");

    /** Particles compress about threefold. Only past both of these is a file taken for a bomb. */
    private static final long MAX_RATIO = 200;

    private static final long ALWAYS_ALLOWED_BYTES = 1L << 30;

    /** Twice what {@code xz -9} needs. */
    private static final int MAX_XZ_MEMORY_KIB = 130 << 10;

    /** Digits have no long repeats, so the slower presets have little to find. */
    private static final int XZ_PRESET = 1;

    private static final int BUFFER_BYTES = 1 << 16;

    /** The first bytes of each kind of wrapper. */
    private static final Map<String, String> MAGIC = Map.of(
            "1f8b", "gzip",
            "fd377a585a00", "xz",
            "425a68", "bzip2",
            "28b52ffd", "zstd",
            "04224d18", "lz4",
            "504b0304", "zip",
            "377abcaf271c", "7z",
            "526172211a07", "rar",
            "4c5a4950", "lzip",
            "1f9d", "compress (.Z)");

    private static final int TAR_MARK_OFFSET = 257;

    private final String label;
    private final String suffix;

    Wrapper(String label, String suffix) {
        this.label = label;
        this.suffix = suffix;
    }

    /** The name of any wrapper that these first bytes show, whether or not it can be opened. */
    static Optional<String> name(byte[] head) {
        if (new String(head, StandardCharsets.ISO_8859_1).startsWith("ustar", TAR_MARK_OFFSET)) {
            return Optional.of("tar");
        }
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 8));
        return MAGIC.entrySet().stream()
                .filter(magic -> start.startsWith(magic.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    static Optional<Wrapper> around(byte[] head) {
        return name(head)
                .flatMap(name -> Stream.of(values())
                        .filter(one -> one.label.equals(name))
                        .findFirst());
    }

    static Optional<Wrapper> inNameOf(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return Stream.of(values()).filter(one -> name.endsWith(one.suffix)).findFirst();
    }

    /** The file's name without {@code .gz} or {@code .xz}. */
    static String innerName(Path file) {
        String name = String.valueOf(file.getFileName());
        String inner = name.substring(
                0,
                name.length() - inNameOf(file).map(one -> one.suffix.length()).orElse(0));
        return inner.matches("\\.*") ? "beam" : inner;
    }

    /** Unpacks a file. {@code checkStart} sees the first bytes in the target before the rest is unpacked. */
    void unpack(Path file, Path shown, Path target, Consumer<byte[]> checkStart, Execution execution) {
        try (FileChannel packed = FileChannel.open(file);
                InputStream in = this == GZIP ? new GzipInput(packed, BUFFER_BYTES) : Xz.unpacking(packed);
                OutputStream out = Files.newOutputStream(target)) {
            long limit = Math.max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * packed.size());
            byte[] buffer = in.readNBytes(Formats.HEAD_BYTES);
            int length = buffer.length;
            for (long total = length; length > 0; total += length) {
                if (total > limit) {
                    throw new BeamweightException(shown + " unpacks to more than 1 GiB and more than " + MAX_RATIO
                            + " times its size, which is the limit; unpack it yourself if it is sound");
                }
                keep(buffer, length, out, shown);
                if (total == Formats.HEAD_BYTES) {
                    checkStart.accept(buffer);
                }
                execution.report("unpacking", packed.position() / (double) packed.size());
                length = in.readNBytes(buffer, 0, buffer.length);
            }
        } catch (EOFException e) {
            throw new BeamweightException(
                    shown + " is truncated: its " + label + " stream ends early; copy or write it again", e);
        } catch (IOException e) {
            throw new BeamweightException(shown + " " + fault(e), e);
        }
    }

    void pack(Path file, Path target, Execution execution) {
        AtomicOutput.write(target, channel -> {
            OutputStream buffered = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES) {
                @Override
                public void close() throws IOException {
                    // The channel belongs to the caller.
                    flush();
                }
            };
            try (InputStream in = Files.newInputStream(file);
                    OutputStream out = this == GZIP ? new FastGzip(buffered) : Xz.packing(buffered)) {
                double size = Files.size(file);
                byte[] buffer = new byte[BUFFER_BYTES];
                long done = 0;
                for (int read = in.read(buffer); read > 0; read = in.read(buffer)) {
                    out.write(buffer, 0, read);
                    done += read;
                    execution.report("compressing", done / size);
                }
            }
        });
    }

    private static void keep(byte[] plain, int length, OutputStream temporary, Path shown) {
        try {
            temporary.write(plain, 0, length);
        } catch (IOException e) {
            throw new BeamweightException(
                    "cannot unpack " + shown + " in the temporary folder: " + e.getMessage()
                            + "; JAVA_OPTS=-Djava.io.tmpdir=FOLDER names another",
                    e);
        }
    }

    private String fault(IOException e) {
        if (e instanceof MemoryLimitException limit) {
            return "needs " + (limit.getMemoryNeeded() >> 10) + " MiB to unpack, and the limit is "
                    + (MAX_XZ_MEMORY_KIB >> 10) + " MiB or half the heap; unpack it with xz -d";
        }
        return e instanceof ZipException || e instanceof XZIOException
                ? "is a damaged " + label + " file (" + e.getMessage() + "); copy or write it again"
                : "cannot be unpacked: " + e.getMessage();
    }

    /** Digits leave little to find: the fastest level is within a tenth of the usual one's size. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    /** A class of its own, so that no other run loads the library. */
    private static final class Xz {
        static InputStream unpacking(FileChannel packed) throws IOException {
            long halfHeapKiB = Runtime.getRuntime().maxMemory() >> 11;
            return new XZInputStream(new BufferedInputStream(Channels.newInputStream(packed), BUFFER_BYTES), (int)
                    Math.min(MAX_XZ_MEMORY_KIB, halfHeapKiB));
        }

        static OutputStream packing(OutputStream out) throws IOException {
            return new XZOutputStream(out, new LZMA2Options(XZ_PRESET));
        }
    }
}
