package io.resolvent.bench.support;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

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

    /** Makes a sub-folder hold these files in place of those that we wrote there before. The user's own stay. */
    public void replace(String place, Map<String, byte[]> files) {
        List<String> older = Authorship.listedIn(folder.resolve(place));
        List<String> both = Stream.concat(older.stream(), files.keySet().stream())
                .distinct()
                .toList();
        claim(both.stream().map(name -> place + name).toList());
        write(place + Authorship.MANIFEST, String.join("\n", both));
        files.forEach((name, bytes) -> {
            try (AtomicFile file = new AtomicFile(folder.resolve(place + name))) {
                file.append(stream -> stream.write(bytes));
                file.commit();
            }
        });
        older.stream().filter(name -> !files.containsKey(name)).forEach(name -> delete(place + name));
        write(place + Authorship.MANIFEST, String.join("\n", files.keySet()));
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
