package io.resolvent.bench.data.container;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * The content of every member of a gzip file. The JDK's reader is not used, since it ends without a word at a member that
 * is damaged, or that the stream below does not yet call available.
 */
final class GzipMembers extends InputStream {
    private final BufferedInputStream packed;
    private InputStream member;

    GzipMembers(InputStream packed) throws IOException {
        this.packed = new BufferedInputStream(packed);
        member = new GzipCompressorInputStream(this.packed, false);
    }

    @Override
    public int read(byte[] buffer, int at, int length) throws IOException {
        try {
            int count = member.read(buffer, at, length);
            while (count < 0 && hasMore()) {
                member = new GzipCompressorInputStream(packed, false);
                count = member.read(buffer, at, length);
            }
            return count;
        } catch (EOFException truncated) {
            throw truncated;
        } catch (IOException e) {
            throw new ZipException(e.getMessage());
        }
    }

    /** Zeros after a member are padding, as tapes and some archivers leave it. */
    private boolean hasMore() throws IOException {
        int next;
        do {
            packed.mark(1);
            next = packed.read();
        } while (next == 0);
        packed.reset();
        return next > 0;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public void close() throws IOException {
        packed.close();
    }
}
