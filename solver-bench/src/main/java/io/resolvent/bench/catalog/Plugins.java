package io.resolvent.bench.catalog;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the methods and families in users' jars and source files. */
public final class Plugins {
    private static final String LOADER = "plug-in";
    private static final int PATIENCE_SECONDS = 10;

    private Plugins() {}

    static boolean isFormulas(Path plugin) {
        return plugin.toString().toLowerCase(Locale.ROOT).endsWith(".toml");
    }

    /** The innermost line of a plug-in in a stack, if it holds one. */
    public static Optional<String> placeIn(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> LOADER.equals(frame.getClassLoaderName()))
                .findFirst()
                .map(frame -> frame.getFileName() + ", line " + frame.getLineNumber());
    }

    /** Instantiates each public implementation. One that throws or hangs is reported and left out. */
    static List<Object> load(Path jar, Path classes, Consumer<String> problems) {
        try {
            // The loader stays open: plug-ins load more classes while they run.
            ClassLoader loader =
                    new URLClassLoader(LOADER, new URL[] {classes.toUri().toURL()}, Plugins.class.getClassLoader());
            List<Class<?>> types = entries(classes).stream()
                    .filter(name -> name.endsWith(".class") && !name.contains("-"))
                    .sorted()
                    .flatMap(name -> implementation(name, loader).stream())
                    .toList();
            if (types.isEmpty()) {
                throw new InputException(
                        jar,
                        "it has no public class that implements NamedMethod or Family and loads on this Java version");
            }
            return types.stream()
                    .flatMap(type -> instantiate(type, problems).stream())
                    .toList();
        } catch (IOException e) {
            throw new InputException(jar, "it is not a jar, a .java file or a .toml file");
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

    /** A jar itself. A source file is compiled into a folder that lasts as long as this JVM, and so as its children. */
    static Path classesOf(Path plugin) {
        if (!Files.isRegularFile(plugin)) {
            throw new InputException(plugin, "no such file");
        }
        try {
            return plugin.toString().endsWith(".java") ? compile(plugin) : plugin;
        } catch (IOException e) {
            throw InputException.of(plugin, e);
        }
    }

    private static Path compile(Path source) throws IOException {
        ToolProvider javac = ToolProvider.findFirst("javac")
                .orElseThrow(
                        () -> new InputException(source, "compiling it needs a JDK, and this Java has no compiler"));
        Path classes = Files.createTempDirectory("resolvent-plugin");
        int status = javac.run(
                System.err,
                System.err,
                "-proc:none",
                "-encoding",
                "UTF-8",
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
    }

    private static Optional<Class<?>> implementation(String entry, ClassLoader loader) {
        try {
            Class<?> type = Class.forName(
                    entry.substring(0, entry.length() - ".class".length()).replace('/', '.'), false, loader);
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

    private static Optional<Object> instantiate(Class<?> type, Consumer<String> problems) {
        java.util.concurrent.FutureTask<Object> task = new java.util.concurrent.FutureTask<>(() -> {
            Object plugin = type.getConstructor().newInstance();
            String name = plugin instanceof NamedMethod method ? method.name() : ((Family) plugin).name();
            Require.that(!name.isBlank() && !name.contains(":"), "a name must not be blank or hold a colon");
            Require.that(!(plugin instanceof Family family) || !family.sizes().isEmpty(), "a family needs a size");
            return plugin;
        });
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        try {
            return Optional.of(task.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
        } catch (ExecutionException | TimeoutException | InterruptedException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            problems.accept("plug-in " + type.getName()
                    + (e instanceof TimeoutException ? " never returned from its constructor" : " threw " + cause));
            return Optional.empty();
        }
    }
}
