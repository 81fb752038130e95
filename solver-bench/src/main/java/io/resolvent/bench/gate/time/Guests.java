package io.resolvent.bench.gate.time;

import io.resolvent.bench.process.Scratch;
import io.resolvent.bench.support.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Objects;

/** Our classes that run in another build's JVM. They go alone, since this jar's JMH and benchmarks must stay out of its sight. */
final class Guests {
    private Guests() {}

    /** Copies them into a folder, and returns that as an entry for a class path. */
    static String in(Scratch scratch, Class<?>... types) {
        for (Class<?> type : types) {
            String name = type.getName().replace('.', '/') + ".class";
            AtomicFile.folder(scratch.resolve(name).resolveSibling(""));
            try (InputStream in = Objects.requireNonNull(type.getResourceAsStream("/" + name))) {
                Files.copy(in, scratch.resolve(name));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return scratch.resolve("").toString();
    }
}
