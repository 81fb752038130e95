package io.resolvent.bench.gate.build;

import io.resolvent.bench.support.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JMH jar, with what a thin one needs beside it.
 *
 * @param libraries class path entries; one that ends in {@code *} stands for a folder's jars
 */
public record Build(Path jar, List<String> libraries) {
    public static Build of(Path jar, @Nullable String classPath) {
        return new Build(
                jar.toAbsolutePath().normalize(),
                classPath == null
                        ? List.of()
                        : Pattern.compile(File.pathSeparator)
                                .splitAsStream(classPath)
                                .filter(entry -> !entry.isEmpty())
                                .map(entry -> new File(entry).getAbsolutePath())
                                .toList());
    }

    public String classPath() {
        return Stream.concat(Stream.of(jar.toString()), libraries.stream())
                .collect(Collectors.joining(File.pathSeparator));
    }

    public boolean holds(String entry) {
        if (Files.isDirectory(jar)) {
            return Files.exists(jar.resolve(entry));
        }
        try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile(jar.toFile())) {
            return zip.getEntry(entry) != null;
        } catch (IOException e) {
            throw new InputException(jar, Files.exists(jar) ? "it is not a jar file" : "no such file or folder");
        }
    }
}
