package io.resolvent.bench.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one way that a file is written. It takes its place only when complete, so that a failed run leaves the old one as
 * it was, and it keeps the old one's owner and mode. A stream, such as a pipe or /dev/stdout, is added to instead.
 */
public final class AtomicFile implements AutoCloseable {
    private final Path name;
    private final Path target;
    /** Where the content waits until it is complete; null for a stream. */
    private final @Nullable Path draft;

    private final OutputStream stream;

    public AtomicFile(Path path) {
        name = path;
        try {
            requireWritable(path);
            OutputStream open = Destinations.openIfStream(path);
            target = open == null ? Destinations.location(path) : path;
            draft = open == null ? draftFor(target) : null;
            stream = new BufferedOutputStream(open != null ? open : openDraft(Objects.requireNonNull(draft), target));
        } catch (IOException e) {
            throw InputException.of(path, e);
        }
    }

    /** A file whose mode lets nobody write it is refused to root too: its owner has said that it should stay. */
    static void requireWritable(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException(path, "it is a folder, not a file");
        }
        PosixFileAttributes attributes = attributes(path);
        boolean protectedByMode = attributes != null
                && !PosixFilePermissions.toString(attributes.permissions()).contains("w");
        if (Files.isRegularFile(path) && (protectedByMode || !Files.isWritable(path))) {
            throw new InputException(path, "it is read-only, so it is left as it is");
        }
    }

    /** Null if there is no such file, or its file system has no modes. */
    private static @Nullable PosixFileAttributes attributes(Path path) {
        try {
            return Files.readAttributes(path, PosixFileAttributes.class);
        } catch (IOException | UnsupportedOperationException none) {
            return null;
        }
    }

    private static Path draftFor(Path target) {
        return target.resolveSibling("." + Long.toHexString(System.nanoTime())
                + ProcessHandle.current().pid() + ".part");
    }

    /** The mode is set before anything is written, so that private content is never open to others. */
    private static OutputStream openDraft(Path draft, Path target) throws IOException {
        OutputStream open = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
        draft.toFile().deleteOnExit();
        PosixFileAttributes old = attributes(target);
        if (old != null) {
            PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            try {
                view.setPermissions(old.permissions());
                view.setGroup(old.group());
                view.setOwner(old.owner());
            } catch (FileSystemException notAllowed) {
                // Only root may give a file away, and some file systems fix the mode.
            }
        }
        return open;
    }

    public static void write(Path path, String text) {
        try (AtomicFile file = new AtomicFile(path)) {
            file.append(text);
            file.commit();
        }
    }

    /** Creates a folder for output, with its parents. */
    public static Path folder(Path path) {
        try {
            return Files.isDirectory(path) ? path : Files.createDirectories(path);
        } catch (IOException e) {
            throw new InputException(path, "it cannot be made a folder");
        }
    }

    /** The same, and makes sure now that a file can be written there. */
    public static Path writableFolder(Path path) {
        try {
            Files.delete(Files.createTempFile(folder(path), ".", ".part"));
        } catch (IOException e) {
            throw new InputException(path, "no file can be written in it");
        }
        return path;
    }

    /** Writes content that may be too large to hold. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public void append(String text) {
        append(out -> out.write(text.getBytes(UTF_8)));
    }

    public void append(Content content) {
        try {
            content.writeTo(stream);
        } catch (IOException e) {
            throw InputException.of(name, e);
        }
    }

    public void commit() {
        try {
            stream.close();
            if (draft != null) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw InputException.of(name, e);
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException abandoned) {
            // Whatever was wanted has been committed, or has failed with its own message.
        }
        if (draft != null) {
            draft.toFile().delete();
        }
    }
}
