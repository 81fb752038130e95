package io.resolvent.bench.gate.build;

import io.resolvent.bench.support.AtomicFile;
import java.nio.file.Path;

/** Where built commits and the logs of builds are kept. */
final class Cache {
    private Cache() {}

    /** By the XDG specification, an empty or relative value counts as none. */
    static Path folder() {
        Path given = Path.of(System.getenv().getOrDefault("XDG_CACHE_HOME", ""));
        Path all = given.isAbsolute()
                ? given
                : Path.of(System.getProperty("user.home"), ".cache").toAbsolutePath();
        return AtomicFile.writableFolder(all.resolve("resolvent"));
    }
}
