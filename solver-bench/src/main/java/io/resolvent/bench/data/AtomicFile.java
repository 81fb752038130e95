package io.resolvent.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A file that takes its place only when complete, so that a failed run leaves the old one as it was. */
public final class AtomicFile implements AutoCloseable {
    private final Path target;
    private final Path draft;
    private final OutputStream stream;

    public AtomicFile(Path path) {
        try {
            if (Files.isDirectory(path)) {
                throw new InputException(path, "it is a folder, not a file");
            }
            boolean device = Files.exists(path) && !Files.isRegularFile(path);
            target = Files.isRegularFile(path) ? path.toRealPath() : path;
            draft = device
                    ? path
                    : target.resolveSibling("." + Long.toHexString(System.nanoTime())
                            + ProcessHandle.current().pid() + ".part");
            stream = new BufferedOutputStream(Files.newOutputStream(draft));
            if (!device) {
                draft.toFile().deleteOnExit();
            }
        } catch (IOException e) {
            throw InputException.of(path, e);
        }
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
            return Files.createDirectories(path);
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

    public Path path() {
        return target;
    }

    public void append(String text) {
        append(text.getBytes(UTF_8));
    }

    public void append(byte[] bytes) {
        try {
            stream.write(bytes);
        } catch (IOException e) {
            throw InputException.of(target, e);
        }
    }

    public void commit() {
        try {
            stream.close();
            if (!draft.equals(target)) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw InputException.of(target, e);
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw InputException.of(target, e);
        }
    }
}
