package io.resolvent.bench.support;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder in which a command writes files under names of its own choosing. One command holds it at a time, and only
 * what we wrote there is ever moved or replaced.
 */
public final class OutputFolder implements AutoCloseable {
    private static final String LOCK = ".resolvent.lock";

    private final Path folder;
    private final FileChannel lock;
    private final Set<String> claimed = new HashSet<>();

    private OutputFolder(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Creates and holds the folder, unless it is held already or a named file in it is not ours to replace. */
    public static OutputFolder claim(Path folder, String... names) {
        OutputFolder held = new OutputFolder(folder, lock(AtomicFile.writableFolder(folder)));
        try {
            held.claim(List.of(names));
            return held;
        } catch (InputException refused) {
            held.close();
            throw refused;
        }
    }

    /** The system drops the lock when its process ends, so a killed run never blocks the next. */
    private static FileChannel lock(Path folder) {
        Path file = folder.resolve(LOCK);
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // A holder deletes the file before it lets go, so a lock on a file that is gone was taken too late.
            if (isTaken(channel) || !Files.exists(file)) {
                channel.close();
                throw new InputException(
                        folder, "another run is writing to it; wait for that to end, or choose another --out");
            }
            return channel;
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    private static boolean isTaken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException inThisJvm) {
            return true;
        } catch (IOException noLocks) {
            // Some clusters' file systems have no locks, and a run there is worth more than the guard.
            return false;
        }
    }

    /** Makes sure, before any of them is touched, that each of these files is ours or absent. */
    public void claim(Collection<String> names) {
        names.stream()
                .filter(name -> !claimed.contains(name))
                .map(folder::resolve)
                .forEach(Authorship::requireOursOrAbsent);
        claimed.addAll(names);
    }

    public Path path() {
        return folder;
    }

    public void write(String name, String text) {
        claim(List.of(name));
        AtomicFile.write(withItsFolder(name), text);
    }

    /**
     * Makes a sub-folder hold these files in place of those that we wrote there before. The user's own stay, and one that they have
     * edited is first copied. Returns those copies.
     */
    public List<Path> replace(String place, Map<String, byte[]> files) {
        Map<String, String> older = Authorship.listedIn(folder.resolve(place));
        Map<String, String> listed = new LinkedHashMap<>(older);
        files.keySet().forEach(name -> listed.putIfAbsent(name, ""));
        claim(listed.keySet().stream().map(name -> place + name).toList());
        List<Path> copies = new ArrayList<>();
        older.forEach((name, written) -> {
            Path file = folder.resolve(place + name);
            if (Files.isRegularFile(file) && !digest(file).equals(written) && !holds(file, files.get(name))) {
                copies.add(keepCopy(file));
            }
        });
        write(place + Authorship.MANIFEST, Authorship.manifest(listed));
        files.forEach((name, bytes) -> {
            try (AtomicFile file = new AtomicFile(folder.resolve(place + name))) {
                file.append(stream -> stream.write(bytes));
                file.commit();
            }
            listed.put(name, digest(folder.resolve(place + name)));
        });
        older.keySet().stream().filter(name -> !files.containsKey(name)).forEach(name -> delete(place + name));
        listed.keySet().retainAll(files.keySet());
        write(place + Authorship.MANIFEST, Authorship.manifest(listed));
        return copies;
    }

    private static String digest(Path file) {
        return Digest.shortOf("", Stream.of(file));
    }

    private static boolean holds(Path file, byte @Nullable [] bytes) {
        try {
            return Arrays.equals(Files.readAllBytes(file), bytes);
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    /** In the first folder edited/N that has no file of that name. */
    private static Path keepCopy(Path file) {
        Path copy = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> file.resolveSibling("edited/" + number).resolve(file.getFileName()))
                .filter(free -> !Files.exists(free, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
        AtomicFile.folder(copy.resolveSibling(""));
        try {
            return Files.copy(file, copy);
        } catch (IOException e) {
            throw InputException.of(copy, e);
        }
    }

    public void move(String from, String to) {
        claim(List.of(from, to));
        try {
            Files.move(folder.resolve(from), withItsFolder(to), StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw InputException.of(folder.resolve(from), e);
        }
        removeEmptyFolders(from);
    }

    public void delete(String name) {
        claim(List.of(name));
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException e) {
            throw InputException.of(folder.resolve(name), e);
        }
        removeEmptyFolders(name);
    }

    private Path withItsFolder(String name) {
        Path file = folder.resolve(name);
        AtomicFile.folder(file.toAbsolutePath().resolveSibling(""));
        return file;
    }

    private void removeEmptyFolders(String name) {
        for (Path above = Path.of(name).getParent(); above != null; above = above.getParent()) {
            if (Files.isDirectory(folder.resolve(above), LinkOption.NOFOLLOW_LINKS)) {
                // This does nothing to a folder that holds anything.
                folder.resolve(above).toFile().delete();
            }
        }
    }

    @Override
    public void close() {
        try (lock) {
            Files.deleteIfExists(folder.resolve(LOCK));
        } catch (IOException e) {
            throw InputException.of(folder.resolve(LOCK), e);
        }
    }
}
