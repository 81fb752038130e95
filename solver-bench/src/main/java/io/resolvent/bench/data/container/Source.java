package io.resolvent.bench.data.container;

import static java.nio.charset.CodingErrorAction.REPLACE;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ProxyReader;
import org.jspecify.annotations.Nullable;

/** Content that can be opened again and again, with its first bytes for recognising it. {@link Packing} makes these. */
public final class Source {
    private static final int HEAD = 1 << 16;
    private static final ByteOrderMark[] MARKS = {
        ByteOrderMark.UTF_8,
        ByteOrderMark.UTF_16LE,
        ByteOrderMark.UTF_16BE,
        ByteOrderMark.UTF_32LE,
        ByteOrderMark.UTF_32BE
    };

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
    private final Encoding encoding;
    private final @Nullable ByteOrderMark mark;
    private final Charset charset;
    /** Decoded on demand, since that is slow for bytes that are no text. */
    private @Nullable String headText;

    Source(Path path, @Nullable Path plain, String member, long room, Opener opener, double bytes, Encoding encoding)
            throws IOException {
        this.path = path;
        this.plain = plain;
        this.member = member;
        this.room = room;
        this.opener = opener;
        this.bytes = bytes;
        this.encoding = encoding;
        try (InputStream in = open()) {
            head = in.readNBytes(HEAD);
        }
        mark = BOMInputStream.builder()
                .setByteArray(head)
                .setByteOrderMarks(MARKS)
                .get()
                .getBOM();
        charset = Charset.forName(mark == null ? encoding.charset() : mark.getCharsetName());
    }

    /** Content that was unpacked from this. */
    public Source inner(Opener content, double size, String wanted) throws IOException {
        return new Source(path, null, wanted, room, content, size, encoding);
    }

    /** Text that a reader made of this. */
    public Source inner(byte[] utf8) throws IOException {
        return new Source(path, null, "", room, () -> new ByteArrayInputStream(utf8), utf8.length, Encoding.UTF_8_ONLY);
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

    /** It refuses bytes that are no text in its charset. */
    public Reader text() throws IOException {
        return new ProxyReader(decoded(charset.newDecoder())) {
            @Override
            protected void handleIOException(IOException e) throws IOException {
                throw e instanceof CharacterCodingException ? undecodable() : e;
            }
        };
    }

    private Reader decoded(CharsetDecoder decoder) throws IOException {
        InputStream in = open();
        in.skipNBytes(markLength());
        return new InputStreamReader(in, decoder);
    }

    /** A decoder does not know lines, so this reads again, with a sign for the bytes that no text holds. */
    private IOException undecodable() throws IOException {
        CharsetDecoder marking = charset.newDecoder()
                .onMalformedInput(REPLACE)
                .onUnmappableCharacter(REPLACE)
                .replaceWith("\uffff");
        try (BufferedReader lines = new BufferedReader(decoded(marking))) {
            long line = 1
                    + lines.lines()
                            .takeWhile(text -> text.indexOf('\uffff') < 0)
                            .count();
            return new IOException("line " + line + ": it is not " + charset + " text; "
                    + (mark == null ? encoding.remedy() : "its byte-order mark says that it is"));
        }
    }

    public String headText() {
        if (headText == null) {
            headText = new String(head, markLength(), head.length - markLength(), charset);
        }
        return headText;
    }

    /** Whether the first text has a match. A sign that every match holds is looked for first, which is far quicker. */
    public boolean headHas(Pattern pattern, char sign) {
        return headText().indexOf(sign) >= 0 && pattern.matcher(headText()).find();
    }

    private int markLength() {
        return mark == null ? 0 : mark.length();
    }
}
