package io.resolvent.bench.catalog;

import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the methods and families in users' jars and source files. */
public final class JavaPlugins {
    private static final String LOADER = "plug-in";
    private static final String CLASS = ".class";
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** The problems tell of each class that threw or hung, and so was left out. */
    record Found(List<Listed> methods, List<Family> families, List<String> problems) {}

    private JavaPlugins() {}

    /** The innermost line of a plug-in in a stack, if it holds one. */
    public static Optional<String> placeIn(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> LOADER.equals(frame.getClassLoaderName()))
                .findFirst()
                .map(frame -> frame.getFileName() + ", line " + frame.getLineNumber());
    }

    /** Instantiates each public implementation. */
    static Found load(Plugin plugin) {
        Path classes = Path.of(plugin.classes());
        List<Class<?>> types = new ArrayList<>();
        try {
            // The loader stays open: plug-ins load more classes while they run.
            ClassLoader loader =
                    new URLClassLoader(LOADER, new URL[] {classes.toUri().toURL()}, JavaPlugins.class.getClassLoader());
            for (String entry : entries(classes).stream()
                    .filter(name -> name.endsWith(CLASS) && !name.contains("-"))
                    .sorted()
                    .toList()) {
                requireThisRelease(plugin, entry, loader);
                implementation(entry, loader).ifPresent(types::add);
            }
        } catch (IOException e) {
            throw new InputException(plugin.path(), "it is not a jar, a .java file or a .toml file");
        }
        if (types.isEmpty()) {
            throw new InputException(
                    plugin.path(),
                    "it has no public class that implements NamedMethod or Family and loads on this Java version");
        }
        Found found = new Found(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        types.forEach(type -> instantiate(type, found));
        return found;
    }

    private static void requireThisRelease(Plugin plugin, String entry, ClassLoader loader) throws IOException {
        Optional<String> missing;
        try (InputStream in = Objects.requireNonNull(loader.getResourceAsStream(entry))) {
            missing = Links.firstMissing(in.readAllBytes(), loader);
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            // This JVM will not load such a class either.
            return;
        }
        if (missing.isPresent()) {
            throw new InputException(
                    plugin.path(),
                    "it was built against another release, and uses " + missing.get()
                            + ", which this one lacks; compile it again, after the steps in CHANGELOG.md");
        }
    }

    private static List<String> entries(Path classes) throws IOException {
        if (Files.isDirectory(classes)) {
            try (Stream<Path> files = Files.walk(classes)) {
                return files.map(file -> classes.relativize(file).toString().replace(File.separatorChar, '/'))
                        .toList();
            }
        }
        try (ZipFile zip = new ZipFile(classes.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    /** Compiles a source file into a folder that lasts as long as this JVM, and so as its children. */
    static Path compile(Path source, Encoding encoding) {
        ToolProvider javac = ToolProvider.findFirst("javac")
                .orElseThrow(
                        () -> new InputException(source, "compiling it needs a JDK, and this Java has no compiler"));
        try {
            Path classes = Files.createTempDirectory("resolvent-plugin");
            int status = javac.run(
                    System.err,
                    System.err,
                    "-proc:none",
                    "-encoding",
                    encoding.charset(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-d",
                    classes.toString(),
                    source.toString());
            try (Stream<Path> files = Files.walk(classes)) {
                files.forEach(file -> file.toFile().deleteOnExit());
            }
            if (status != 0) {
                throw new InputException(source, "it does not compile; the compiler's messages are above");
            }
            return classes;
        } catch (IOException e) {
            throw InputException.of(source, e);
        }
    }

    private static Optional<Class<?>> implementation(String entry, ClassLoader loader) {
        try {
            Class<?> type = Class.forName(
                    entry.substring(0, entry.length() - CLASS.length()).replace('/', '.'), false, loader);
            boolean usable = Modifier.isPublic(type.getModifiers())
                    && !Modifier.isAbstract(type.getModifiers())
                    && type.getClassLoader() == loader;
            return usable && (NamedMethod.class.isAssignableFrom(type) || Family.class.isAssignableFrom(type))
                    ? Optional.of(type)
                    : Optional.empty();
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }

    /** On a thread of its own, since a constructor may never return. */
    private static void instantiate(Class<?> type, Found found) {
        FutureTask<Found> task =
                new FutureTask<>(() -> described(type.getConstructor().newInstance()));
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        try {
            Found own = task.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            found.methods.addAll(own.methods);
            found.families.addAll(own.families);
        } catch (TimeoutException hung) {
            found.problems.add("plug-in " + type.getName() + " never returned from its constructor");
        } catch (ExecutionException | InterruptedException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            found.problems.add("plug-in " + type.getName() + " threw " + cause);
        }
    }

    private static Found described(Object plugin) {
        String name = plugin instanceof NamedMethod method ? method.name() : ((Family) plugin).name();
        Require.that(!name.isBlank() && !name.contains(":"), "a name must not be blank or hold a colon");
        Require.that(!(plugin instanceof Family family) || !family.sizes().isEmpty(), "a family needs a size");
        return new Found(
                plugin instanceof NamedMethod method ? List.of(Listed.of(method)) : List.of(),
                plugin instanceof Family family ? List.of(family) : List.of(),
                List.of());
    }
}
