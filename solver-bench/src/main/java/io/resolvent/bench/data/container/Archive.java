package io.resolvent.bench.data.container;

import io.resolvent.bench.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** A zip file, which may also be a workbook or NumPy's .npz. */
public final class Archive {
    /** The number of a method of compression that the library reads only with a native codec. */
    private static final int ZSTANDARD = 93;

    private final Source source;
    /** The whole archive, if it is not a plain file. */
    private final byte @Nullable [] held;

    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

    public Archive(Source source) throws IOException {
        this.source = source;
        held = source.plain == null ? source.all() : null;
        try (ZipFile zip = open()) {
            zip.getEntries().asIterator().forEachRemaining(entry -> {
                if (!entry.isDirectory()
                        && !entry.getName().matches("(?s)(.*/)?(__MACOSX/|\\.[^./]|Thumbs\\.db).*")
                        && entries.put(entry.getName(), entry) != null) {
                    throw new InputException(
                            source.path, "two members are named " + InputException.quote(entry.getName()));
                }
            });
        } catch (IOException e) {
            throw new InputException(source.path, "the zip data is truncated or corrupt");
        }
    }

    private ZipFile open() throws IOException {
        ZipFile.Builder builder = ZipFile.builder();
        return (held == null
                        ? builder.setPath(source.plain)
                        : builder.setSeekableByteChannel(new SeekableInMemoryByteChannel(held)))
                .get();
    }

    private InputStream content(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        boolean lacksCodec = entry.getMethod() == ZSTANDARD;
        if (lacksCodec || !zip.canReadEntryData(entry)) {
            throw new InputException(
                    source.path,
                    (entry.getGeneralPurposeBit().usesEncryption()
                                    ? "an encrypted zip"
                                    : "this zip's method of compression")
                            + " is not supported; unpack it first");
        }
        return zip.getInputStream(entry);
    }

    /** The member that the user meant; nothing if the archive as a whole is one table. */
    static Optional<Source> memberOf(Source source) throws IOException {
        Archive archive = new Archive(source);
        if (archive.isWorkbook() || archive.isSparseMatrix()) {
            return Optional.empty();
        }
        if (archive.entries.containsKey("content.xml") || archive.entries.containsKey("xl/workbook.bin")) {
            throw new InputException(
                    source.path, "OpenDocument and binary workbooks are not supported; save it as .xlsx or CSV");
        }
        List<String> names = List.copyOf(archive.entries.keySet());
        Member member = Member.choose(
                source, names.stream().allMatch(name -> name.endsWith(".npy")) ? "array" : "member", names);
        return Optional.of(archive.member(names.get(member.index()), member.rest()));
    }

    public boolean isWorkbook() {
        return entries.containsKey("xl/workbook.xml");
    }

    boolean isSparseMatrix() {
        return entries.keySet().containsAll(List.of("format.npy", "shape.npy", "data.npy"));
    }

    public boolean has(String name) {
        return entries.containsKey(name);
    }

    public Source member(String name, String wanted) throws IOException {
        ZipArchiveEntry entry = entries.get(name);
        if (entry == null) {
            throw new InputException(source.path, "it lacks the member " + name);
        }
        Packing.requireRoom(source, entry.getSize());
        return source.inner(Packing.bounded(source, () -> checked(entry)), (double) entry.getSize(), wanted);
    }

    /** The library leaves the checksum to its caller. */
    private InputStream checked(ZipArchiveEntry entry) throws IOException {
        ZipFile zip = open();
        return new CheckedInputStream(content(zip, zip.getEntry(entry.getName())), new java.util.zip.CRC32()) {
            @Override
            public int read(byte[] buffer, int at, int length) throws IOException {
                return verified(super.read(buffer, at, length));
            }

            @Override
            public int read() throws IOException {
                return verified(super.read());
            }

            private int verified(int result) throws IOException {
                if (result < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new java.util.zip.ZipException();
                }
                return result;
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    /** Unpacks everything to nowhere, since the sizes that an archive declares can lie. Gives each member's true size. */
    public Map<String, Long> measure() throws IOException {
        Packing.requireRoom(
                source,
                entries.values().stream().mapToLong(ZipArchiveEntry::getSize).sum());
        Map<String, Long> sizes = new HashMap<>();
        long total = 0;
        try (ZipFile zip = open()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                long before = total;
                CheckedInputStream in = new CheckedInputStream(content(zip, entry), new java.util.zip.CRC32());
                total += Packing.watched(in, count -> Packing.requireRoom(source, before + count))
                        .transferTo(OutputStream.nullOutputStream());
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new java.util.zip.ZipException();
                }
                sizes.put(entry.getName(), total - before);
            }
        }
        return sizes;
    }
}
