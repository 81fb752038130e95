package io.resolvent.bench.data.container;

import static org.apache.commons.compress.compressors.CompressorStreamFactory.BZIP2;
import static org.apache.commons.compress.compressors.CompressorStreamFactory.GZIP;
import static org.apache.commons.compress.compressors.CompressorStreamFactory.XZ;

import io.resolvent.bench.support.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Opens a file, or FILE#MEMBER, through its layers of compression and archives. Nothing is written to disk. */
public final class Packing {
    private static final int MOST_LAYERS = 4;
    private static final int MOST_RATIO = 250;
    private static final long LEAST_ROOM = 64 << 20;
    /** So much is unpacked to estimate the size of the whole. */
    private static final int SAMPLE = 4 << 20;

    private Packing() {}

    /** The file that a name stands for: itself, or else the longest part before a # that is one. */
    public static Path fileOf(Path named) {
        String text = named.toString();
        for (int end = text.length(); end > 0; end = text.lastIndexOf('#', end - 1)) {
            if (Files.exists(Path.of(text.substring(0, end)))) {
                return Path.of(text.substring(0, end));
            }
        }
        return named;
    }

    public static Source open(Path named, Encoding encoding) throws IOException {
        Path file = fileOf(named);
        if (Files.isDirectory(file)) {
            throw new InputException(named, "it is a folder, not a file");
        }
        // A pipe cannot be opened twice.
        byte[] piped = Files.isRegularFile(file) ? null : Files.readAllBytes(file);
        long size = piped == null ? Files.size(file) : piped.length;
        Source source = new Source(
                named,
                piped == null ? file : null,
                file.equals(named)
                        ? ""
                        : named.toString().substring(file.toString().length() + 1),
                Math.max(LEAST_ROOM, MOST_RATIO * size),
                () -> piped == null ? Files.newInputStream(file) : new ByteArrayInputStream(piped),
                (double) size,
                encoding);
        for (int layer = 0; layer < MOST_LAYERS; layer++) {
            Optional<Source> inner = unpacked(source, layer == 0);
            if (inner.isEmpty()) {
                return source;
            }
            source = inner.get();
        }
        throw new InputException(named, "it is packed more than " + (MOST_LAYERS - 1) + " layers deep");
    }

    private static Optional<Source> unpacked(Source packed, boolean outermost) throws IOException {
        if (packed.startsWith(0x1f, 0x8b)) {
            // One layer of gzip cannot expand much more than a thousandfold.
            Source.Opener gzip = () -> decompressed(GZIP, packed.open());
            return Optional.of(
                    packed.inner(outermost ? gzip : bounded(packed, gzip), gzippedSize(packed), packed.member));
        }
        boolean bzip2 = packed.startsWith('B', 'Z', 'h')
                && packed.head.length > 9
                && (packed.head[4] == '1' || packed.head[4] == 0x17)
                && Character.isDigit(packed.head[3]);
        if (bzip2 || packed.startsWith(0xfd, '7', 'z', 'X', 'Z', 0)) {
            return Optional.of(packed.inner(
                    bounded(packed, () -> decompressed(bzip2 ? BZIP2 : XZ, packed.open())),
                    packed.estimatedBytes(),
                    packed.member));
        }
        return packed.startsWith('P', 'K', 3, 4) || packed.startsWith('P', 'K', 5, 6)
                ? Archive.memberOf(packed)
                : Optional.empty();
    }

    /** Extrapolated from how the first megabytes unpack. */
    private static double gzippedSize(Source packed) throws IOException {
        AtomicLong consumed = new AtomicLong();
        try (InputStream in = decompressed(GZIP, watched(packed.open(), consumed::set))) {
            double unpacked = in.readNBytes(SAMPLE).length;
            return unpacked < SAMPLE ? unpacked : unpacked / consumed.doubleValue() * packed.estimatedBytes();
        }
    }

    static Source.Opener bounded(Source packed, Source.Opener content) {
        return () -> watched(content.open(), count -> requireRoom(packed, count));
    }

    public static void requireRoom(Source packed, long bytes) {
        if (bytes > packed.room) {
            throw new InputException(
                    packed.path,
                    "it expands past the limit of " + (packed.room >> 20) + " MiB, which is " + MOST_RATIO
                            + " times its size or " + (LEAST_ROOM >> 20) + " MiB; if you trust it, unpack it first");
        }
    }

    /** Tells how many bytes have been read so far. */
    static InputStream watched(InputStream stream, java.util.function.LongConsumer listener) {
        return new FilterInputStream(stream) {
            private long count;

            @Override
            public int read(byte[] buffer, int at, int length) throws IOException {
                int read = super.read(buffer, at, length);
                count += Math.max(read, 0);
                listener.accept(count);
                return read;
            }
        };
    }

    /** Reads every member. The JDK's gzip reader would end without a word at one that is damaged. */
    private static InputStream decompressed(String format, InputStream packed) throws IOException {
        int halfTheHeapInKib = (int) Math.min(Runtime.getRuntime().maxMemory() >> 11, Integer.MAX_VALUE);
        return new CompressorStreamFactory(true, halfTheHeapInKib)
                .createCompressorInputStream(format, new BufferedInputStream(packed));
    }
}
