package io.resolvent.bench.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.catalog.Catalog;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A process that is spoken to in lines, and killed with its descendants when closed or when this JVM ends. */
public final class Child implements AutoCloseable {
    public static final String VECTOR_MODULE = "--add-modules=jdk.incubator.vector";

    private static final String END = "\0";
    private static final int KEPT_ERROR_LINES = 30;

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> kill(ProcessHandle.current().descendants())));
    }

    /** The process ended, or kept silent for too long. */
    public static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final boolean hung;

        Lost(boolean hung, String message) {
            super(message);
            this.hung = hung;
        }

        public boolean hung() {
            return hung;
        }
    }

    private final Process process;
    private final PrintStream input;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private final Deque<String> errors = new java.util.concurrent.ConcurrentLinkedDeque<>();
    private final Thread errorPump;

    public Child(List<String> command, Path directory) {
        try {
            process = Environment.process(command).directory(directory.toFile()).start();
        } catch (IOException e) {
            throw new Lost(false, "cannot run " + command.get(0));
        }
        input = new PrintStream(process.getOutputStream(), true, UTF_8);
        pump(process.getInputStream(), lines::add, () -> lines.add(END));
        errorPump = pump(process.getErrorStream(), this::keepError, () -> {});
    }

    /** Starts a JVM like this one, in the same working directory. */
    public static Child java(List<String> arguments) {
        return new Child(
                Stream.concat(Stream.of(javaCommand()), arguments.stream()).toList(),
                Path.of("").toAbsolutePath());
    }

    /** The jar that is running, or its folder of classes. */
    public static Path ownJar() {
        try {
            return Path.of(Child.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (java.net.URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    public static String javaCommand() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The flags of this JVM that its helpers need too: the heap, the kernels and the catalogue. */
    public static List<String> inheritedFlags() {
        Stream<String> own = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.matches("-(Xm|XX:|Dresolvent\\.).*"));
        return Stream.of(Stream.of(VECTOR_MODULE), own, Catalog.current().jvmArgs().stream())
                .flatMap(flags -> flags)
                .toList();
    }

    /** Runs a command to its end, and returns its output. */
    public static List<String> run(Path directory, Duration patience, String... command) {
        try (Child child = new Child(List.of(command), directory)) {
            return child.finish(patience);
        }
    }

    private void keepError(String line) {
        if (!line.startsWith("WARNING") && !line.isBlank()) {
            errors.add(line);
        }
        if (errors.size() > KEPT_ERROR_LINES) {
            errors.pollFirst();
        }
    }

    private static Thread pump(InputStream stream, Consumer<String> sink, Runnable atEnd) {
        Thread thread = new Thread(() -> {
            try (BufferedReader reader = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
                reader.lines().forEach(sink);
            } catch (IOException | UncheckedIOException closed) {
                // The process was killed, which its reader learns from the end of the stream.
            } finally {
                atEnd.run();
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    public long pid() {
        return process.pid();
    }

    public void send(String line) {
        input.println(line);
    }

    /** The next line that starts with the prefix, without it; JVMs print their own warnings among them. */
    public String receive(String prefix, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        for (String line = next(deadline); !line.equals(END); line = next(deadline)) {
            if (line.startsWith(prefix)) {
                return line.substring(prefix.length());
            }
        }
        lines.add(END);
        throw failure(List.of());
    }

    public List<String> finish(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        List<String> output = new ArrayList<>();
        for (String line = next(deadline); !line.equals(END); line = next(deadline)) {
            output.add(line);
        }
        if (process.onExit().join().exitValue() != 0) {
            throw failure(output);
        }
        return output;
    }

    private String next(long deadline) {
        try {
            String line = lines.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (line != null) {
                return line;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new Lost(true, "it never returned");
    }

    private Lost failure(List<String> output) {
        try {
            errorPump.join(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String cause = Stream.concat(errors.stream(), output.stream())
                .filter(line -> line.matches("(?i).*(exception|error|fatal).*"))
                .findFirst()
                .orElse(Objects.toString(errors.peekLast(), "no message"));
        return new Lost(false, "its process ended: " + cause.strip());
    }

    /** Kills every process that this JVM started, for a clean-up that must wait until they are gone. */
    public static void killAll() {
        kill(ProcessHandle.current().descendants());
    }

    private static void kill(Stream<ProcessHandle> processes) {
        processes.toList().forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        kill(Stream.concat(process.descendants(), Stream.of(process.toHandle())));
        process.onExit().join();
    }
}
