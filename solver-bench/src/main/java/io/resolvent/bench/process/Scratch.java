package io.resolvent.bench.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that goes away when closed, or on Ctrl-C. */
public final class Scratch implements AutoCloseable {
    private final Path folder;
    private final Thread hook = new Thread(() -> {
        Child.killAll();
        delete();
    });

    public Scratch() {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    public Scratch(Path parent) {
        try {
            folder = Files.createTempDirectory(parent, "resolvent");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException ending) {
            delete();
            throw ending;
        }
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    private void delete() {
        // A process that was just killed may still add a file, so try again.
        for (int attempt = 0; attempt < 20 && Files.exists(folder); attempt++) {
            try (Stream<Path> paths = Files.walk(folder)) {
                paths.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            } catch (IOException | UncheckedIOException changed) {
                Thread.onSpinWait();
            }
        }
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // The hook is running, and does the same.
        }
    }
}
