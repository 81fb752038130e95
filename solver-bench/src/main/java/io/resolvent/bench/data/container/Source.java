package io.resolvent.bench.data.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.data.Limits;
import io.resolvent.bench.support.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Content that can be opened again and again, with its first bytes for recognising it. {@link Packing} makes these. */
public final class Source {
    private static final int HEAD = 1 << 16;
    private static final int LEAST_PART = 4 << 20;

    public interface Opener {
        InputStream open() throws IOException;
    }

    /** As the user named it, for messages. */
    public final Path path;

    public final byte[] head;
    /** The file, if the content is all of it and nothing else. */
    final @Nullable Path plain;
    /** What the user named inside the content; empty for nothing. */
    public final String member;
    /** The most bytes that anything packed inside may expand to. */
    final long room;

    private final Opener opener;
    private final double bytes;
    private final Charset charset;
    private final String headText;

    /** The bytes [from, to) of the content that this stands for. */
    private long from;

    private long to = Long.MAX_VALUE;

    Source(Path path, @Nullable Path plain, String member, long room, Opener opener, double bytes) throws IOException {
        this.path = path;
        this.plain = plain;
        this.member = member;
        this.room = room;
        this.opener = opener;
        this.bytes = bytes;
        try (InputStream in = open()) {
            head = in.readNBytes(HEAD);
        }
        charset = detectCharset();
        headText = new String(head, markLength(), head.length - markLength(), charset);
    }

    /** Content that was unpacked from this. */
    public Source inner(Opener content, double size, String wanted) throws IOException {
        return new Source(path, null, wanted, room, content, size);
    }

    public InputStream open() throws IOException {
        return opener.open();
    }

    /** The size of the content, which for a packed one may be an estimate. */
    public double estimatedBytes() {
        return bytes;
    }

    /** The whole content, for a reader that needs to seek. */
    public byte[] all() throws IOException {
        try (InputStream in = Packing.watched(open(), count -> Limits.require(path, (double) count, 4.0 * count))) {
            return in.readAllBytes();
        }
    }

    /** For a format that has no members. */
    public Source whole() {
        if (!member.isEmpty()) {
            throw new InputException(
                    path, "it has no sheets, arrays or members, so none is named " + InputException.quote(member));
        }
        return this;
    }

    public boolean startsWith(int... bytes) {
        return head.length >= bytes.length
                && IntStream.range(0, bytes.length).allMatch(i -> (head[i] & 0xff) == bytes[i]);
    }

    /** A large plain file cut at line ends, one part for each processor; empty if it cannot or need not be cut. */
    public List<Source> parts() throws IOException {
        long size = plain == null || charset.name().startsWith("UTF-16") ? 0 : (long) bytes;
        long count = Math.min(Runtime.getRuntime().availableProcessors(), size / LEAST_PART);
        List<Source> parts = new ArrayList<>();
        for (long i = 1, start = 0; count > 1 && start < size; i++) {
            long end = Math.max(start, size / count * i);
            try (InputStream in = new BufferedInputStream(open())) {
                in.skipNBytes(Math.min(end, size));
                for (int b = 0; b >= 0 && b != '\n'; end++) {
                    b = in.read();
                }
            }
            Source part = inner(opener, bytes, "");
            part.from = start;
            part.to = end;
            parts.add(part);
            start = end;
        }
        return parts;
    }

    public Reader text() throws IOException {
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
        return charset.name().startsWith("UTF-16")
                ? new InputStreamReader(bounded, charset)
                : LenientDecoder.of(bounded, charset.equals(UTF_8));
    }

    public String headText() {
        return headText;
    }

    /** Whether the first text has a match. A sign that every match holds is looked for first, which is far quicker. */
    public boolean headHas(Pattern pattern, char sign) {
        return headText.indexOf(sign) >= 0 && pattern.matcher(headText).find();
    }

    private int markLength() {
        return startsWith(0xef, 0xbb, 0xbf) ? 3 : startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff) ? 2 : 0;
    }

    private Charset detectCharset() {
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
