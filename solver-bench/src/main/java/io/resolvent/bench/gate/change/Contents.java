package io.resolvent.bench.gate.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.support.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Every class and resource on a build's class path, as this version of Java would see them. */
final class Contents {
    /** One copy of an entry: its checksum and size, and the jar or folder that holds it. */
    private record Copy(String digest, Path holder) {}

    private final Map<String, List<Copy>> entries = new HashMap<>();
    private final Set<Path> seen = new HashSet<>();

    Contents(Build build) {
        for (String entry : build.entries()) {
            if (entry.endsWith("*")) {
                File[] jars = new File(entry).getParentFile().listFiles((folder, name) -> name.matches("(?i).*\\.jar"));
                Stream.ofNullable(jars).flatMap(Arrays::stream).sorted().forEach(jar -> add(jar.toPath()));
            } else {
                add(Path.of(entry));
            }
        }
    }

    private void add(Path holder) {
        try {
            if (Files.exists(holder) && seen.add(holder.toRealPath())) {
                if (Files.isDirectory(holder)) {
                    addFolder(holder);
                } else {
                    addJar(holder);
                }
            }
        } catch (IOException e) {
            throw InputException.of(holder, e);
        }
    }

    private void addFolder(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                byte[] bytes = Files.readAllBytes(file);
                java.util.zip.CRC32 checksum = new java.util.zip.CRC32();
                checksum.update(bytes);
                put(
                        folder.relativize(file).toString().replace(File.separatorChar, '/'),
                        checksum.getValue(),
                        bytes.length,
                        folder);
            }
        }
    }

    private void addJar(Path file) throws IOException {
        try (JarFile jar = open(file)) {
            jar.versionedStream()
                    .filter(entry -> !entry.isDirectory())
                    .forEach(entry -> put(entry.getName(), entry.getCrc(), entry.getSize(), file));
            String more = jar.getManifest() == null
                    ? null
                    : jar.getManifest().getMainAttributes().getValue("Class-Path");
            Pattern.compile("\\s+")
                    .splitAsStream(Objects.requireNonNullElse(more, "").strip())
                    .filter(name -> !name.isEmpty())
                    .map(name ->
                            java.net.URLDecoder.decode(name.replace("+", "%2B").replaceFirst("^file:(//)?", ""), UTF_8))
                    .forEach(name -> add(file.resolveSibling(name)));
        }
    }

    private static JarFile open(Path file) throws IOException {
        return new JarFile(file.toFile(), false, java.util.zip.ZipFile.OPEN_READ, Runtime.version());
    }

    private void put(String name, long checksum, long size, Path holder) {
        entries.computeIfAbsent(name, key -> new ArrayList<>()).add(new Copy(checksum + " " + size, holder));
    }

    Set<String> names() {
        return entries.keySet();
    }

    /** Of all copies, since a service file is read from each jar that has one. */
    List<String> digests(String name) {
        return entries.getOrDefault(name, List.of()).stream().map(Copy::digest).toList();
    }

    /** The bytes of each copy, of which the first is the one that is loaded. */
    List<byte[]> read(String name) {
        return entries.getOrDefault(name, List.of()).stream()
                .map(copy -> read(copy.holder, name))
                .toList();
    }

    private static byte[] read(Path holder, String name) {
        try {
            if (Files.isDirectory(holder)) {
                return Files.readAllBytes(holder.resolve(name));
            }
            try (JarFile jar = open(holder)) {
                JarEntry entry = jar.getJarEntry(name);
                return jar.getInputStream(entry).readAllBytes();
            }
        } catch (IOException e) {
            throw InputException.of(holder, e);
        }
    }
}
