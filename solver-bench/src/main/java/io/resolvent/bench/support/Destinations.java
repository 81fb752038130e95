package io.resolvent.bench.support;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a name leads when it is written to, however it is spelled or linked. */
public final class Destinations {
    /** Linux gives up after this many links too. */
    private static final int MOST_LINKS = 40;

    private static final Pattern DESCRIPTORS = Pattern.compile("/dev/fd|/proc/\\d+(/task/\\d+)?/fd");

    private Destinations() {}

    /** Refuses an output that would replace a file which the command reads, or which another option writes. */
    public static void requireApart(String option, Path output, String otherOption, Path other) {
        boolean isStream = Files.exists(output) && !Files.isRegularFile(output);
        try {
            if (!isStream && (isSameFile(output, other) || location(output).equals(location(other)))) {
                throw new InputException(
                        output,
                        option + " and " + otherOption + " name the same file, which would be replaced; give " + option
                                + " another name");
            }
        } catch (IOException noSuchFolder) {
            // Reading or writing it will say so.
        }
    }

    public static boolean isSameFile(Path one, Path other) {
        try {
            return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The end of a name's links, which need not exist yet. A file descriptor is an end in itself. */
    static Path location(Path name) throws IOException {
        Path path = name.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS; links++) {
            Path folder = path.getParent();
            path = folder == null ? path : folder.toRealPath().resolve(path.getFileName());
            if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
                return path;
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        throw new IOException("its links form a circle");
    }

    private static boolean isDescriptor(Path location) {
        return DESCRIPTORS.matcher(String.valueOf(location.getParent())).matches();
    }

    /** Opens a device, a pipe or a file descriptor to be added to. Gives null for an ordinary file, or a new one. */
    static @Nullable OutputStream openIfStream(Path name) throws IOException {
        // Opened anew, a redirected standard stream would have a position of its own, and the two would overwrite each
        // other.
        if (isSameFile(name, Path.of("/dev/stdout"))) {
            return leftOpen(System.out);
        }
        if (isSameFile(name, Path.of("/dev/stderr"))) {
            return leftOpen(System.err);
        }
        Path location = location(name);
        // On Linux a descriptor is a link whose mode says how it was opened. The JVM's own files have descriptors too.
        if (Files.isSymbolicLink(location)
                && !Files.getPosixFilePermissions(location, LinkOption.NOFOLLOW_LINKS)
                        .contains(PosixFilePermission.OWNER_WRITE)) {
            throw new IOException("it is not open for writing");
        }
        return isDescriptor(location) || (Files.exists(location) && !Files.isRegularFile(location))
                ? Files.newOutputStream(location, StandardOpenOption.APPEND)
                : null;
    }

    private static OutputStream leftOpen(PrintStream standard) {
        return new FilterOutputStream(standard) {
            @Override
            public void write(byte[] bytes, int from, int length) {
                standard.write(bytes, from, length);
            }

            @Override
            public void close() throws IOException {
                if (standard.checkError()) {
                    throw new IOException("it could not be written");
                }
            }
        };
    }
}
