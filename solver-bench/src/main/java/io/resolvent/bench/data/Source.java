package io.resolvent.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file that may be gzipped, with its first bytes for recognising it. */
final class Source {
    private static final int HEAD = 1 << 16;
    private static final int LEAST_PART = 4 << 20;

    final Path path;
    final byte[] head;
    private final boolean gzipped;
    /** The content of a pipe, which cannot be opened twice. */
    private final byte @Nullable [] piped;

    /** The bytes [from, to) of the file that this stands for. */
    private final long from;

    private final long to;

    private Source(Source whole, long from, long to) {
        path = whole.path;
        head = whole.head;
        gzipped = false;
        piped = null;
        this.from = from;
        this.to = to;
    }

    Source(Path path) throws IOException {
        this.path = path;
        from = 0;
        to = Long.MAX_VALUE;
        if (Files.isDirectory(path)) {
            throw new InputException(path, "it is a folder, not a file");
        }
        piped = Files.isRegularFile(path) ? null : Files.readAllBytes(path);
        try (InputStream in = raw()) {
            gzipped = in.read() == 0x1f && in.read() == 0x8b;
        }
        try (InputStream in = open()) {
            head = in.readNBytes(HEAD);
        }
    }

    private InputStream raw() throws IOException {
        return piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped);
    }

    InputStream open() throws IOException {
        return gzipped ? new GZIPInputStream(raw(), HEAD) : raw();
    }

    /** The size of the content; for gzip, extrapolated from how the first megabytes unpack. */
    double estimatedBytes() throws IOException {
        long size = piped == null ? Files.size(path) : piped.length;
        if (!gzipped) {
            return (double) size;
        }
        try (var in = new GZIPInputStream(raw()) {
            double ratio() {
                return (double) inf.getBytesWritten() / Math.max(1, inf.getBytesRead());
            }
        }) {
            int unpacked = in.readNBytes(1 << 22).length;
            return unpacked < 1 << 22 ? unpacked : in.ratio() * size;
        }
    }

    boolean startsWith(int... bytes) {
        return head.length >= bytes.length
                && IntStream.range(0, bytes.length).allMatch(i -> (head[i] & 0xff) == bytes[i]);
    }

    /** A large plain file cut at line ends, one part for each processor; empty if it cannot or need not be cut. */
    List<Source> parts() throws IOException {
        long size = gzipped || piped != null || charset().name().startsWith("UTF-16") ? 0 : Files.size(path);
        long count = Math.min(Runtime.getRuntime().availableProcessors(), size / LEAST_PART);
        List<Source> parts = new ArrayList<>();
        for (long i = 1, start = 0; count > 1 && start < size; i++) {
            long end = Math.max(start, size / count * i);
            try (InputStream in = new BufferedInputStream(raw())) {
                in.skipNBytes(Math.min(end, size));
                for (int b = 0; b >= 0 && b != '\n'; end++) {
                    b = in.read();
                }
            }
            parts.add(new Source(this, start, end));
            start = end;
        }
        return parts;
    }

    Reader text() throws IOException {
        InputStream in = open();
        long first = Math.max(from, markLength());
        in.skipNBytes(first);
        InputStream bounded = new java.io.FilterInputStream(in) {
            private long left = to - first;

            @Override
            public int read(byte[] buffer, int at, int length) throws IOException {
                int count = left == 0 ? -1 : super.read(buffer, at, (int) Math.min(length, left));
                left -= Math.max(count, 0);
                return count;
            }
        };
        return new InputStreamReader(bounded, charset());
    }

    String headText() {
        return new String(head, markLength(), head.length - markLength(), charset());
    }

    private int markLength() {
        return startsWith(0xef, 0xbb, 0xbf) ? 3 : startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff) ? 2 : 0;
    }

    private Charset charset() {
        boolean pair = head.length >= 2;
        if (startsWith(0xff, 0xfe) || (pair && head[0] != 0 && head[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(0xfe, 0xff) || (pair && head[0] == 0 && head[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        boolean valid = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < HEAD)
                .isError();
        return valid || markLength() == 3 ? UTF_8 : Charset.forName("windows-1252");
    }
}
