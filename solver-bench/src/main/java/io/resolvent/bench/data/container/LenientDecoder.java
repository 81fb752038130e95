package io.resolvent.bench.data.container;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Decodes UTF-8 or ASCII, and takes each byte that is neither as Windows-1252. An encoding is judged from a file's first
 * bytes, and a later accent must not become the one replacement sign that makes all such words alike.
 */
final class LenientDecoder extends Reader {
    private static final String WINDOWS = windows1252();

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private boolean ended;

    private LenientDecoder(InputStream in, Charset charset) {
        this.in = in;
        decoder = charset.newDecoder();
    }

    /** The buffer sees to it that there is always room for both halves of a surrogate pair. */
    static Reader of(InputStream in, boolean isUtf8) {
        return new BufferedReader(new LenientDecoder(in, isUtf8 ? UTF_8 : US_ASCII));
    }

    /** The letter of each byte. The five that Windows leaves undefined stay apart, as in Latin-1. */
    private static String windows1252() {
        StringBuilder letters = new StringBuilder();
        for (int code = 0; code < 256; code++) {
            char letter = new String(new byte[] {(byte) code}, Charset.forName("windows-1252")).charAt(0);
            letters.append(letter == '\ufffd' ? (char) code : letter);
        }
        return letters.toString();
    }

    @Override
    public int read(char[] buffer, int at, int length) throws IOException {
        CharBuffer letters = CharBuffer.wrap(buffer, at, length);
        while (letters.hasRemaining()) {
            CoderResult result = decoder.decode(bytes, letters, ended);
            if (result.isError() && letters.hasRemaining()) {
                letters.put(WINDOWS.charAt(Byte.toUnsignedInt(bytes.get())));
            } else if (!result.isUnderflow() || ended) {
                break;
            } else {
                refill();
            }
        }
        return letters.position() > at ? letters.position() - at : -1;
    }

    private void refill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
