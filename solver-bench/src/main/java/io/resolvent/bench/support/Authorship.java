package io.resolvent.bench.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells the files that we wrote from a user's files of the same names, by how they begin. */
public final class Authorship {
    /** Every signature lies within the first lines. */
    private static final int HEAD_BYTES = 2048;

    private static final String VERSIONED = "\\s*\\{\\s*\"version\"\\s*:\\s*\\d+\\s*,\\s*";
    private static final Map<String, String> SIGNATURES = Map.of(
            "report.html",
            "<!DOCTYPE html>.*<title>Resolvent</title>",
            "study.json",
            VERSIONED + "\"plan\"",
            "work-baseline.json",
            VERSIONED + "\"cases\"",
            "gate.json",
            VERSIONED + "\"shard\"",
            "solves.csv",
            "problem,size,seed,start,shift,label,method,status,",
            "gate.md",
            "### (No regression|Regression found|Could not decide): ",
            "gate.xml",
            "<\\?xml[^>]*>\\s*<testsuite name=\"resolvent-gate\"");
    /** The copies that a joined report keeps of its runs. */
    private static final Pattern JOINED =
            Pattern.compile("(?s)(.*[/\\\\])?joined[/\\\\]\\d+[/\\\\](results|study)\\.\\w+");

    /** Lists the files that we wrote in a folder where the user keeps files too, as when LaTeX runs there. */
    public static final String MANIFEST = ".resolvent-files";

    /** A name leads nowhere but into the folder. */
    private static final Pattern LISTED = Pattern.compile("(\\w[\\w.-]*) ?(\\p{XDigit}*)");

    private Authorship() {}

    /** The digest of each file as we wrote it, by name. It is empty where an earlier release kept none. */
    static Map<String, String> listedIn(Path folder) {
        try {
            Map<String, String> digests = new LinkedHashMap<>();
            Files.readAllLines(folder.resolve(MANIFEST)).stream()
                    .map(LISTED::matcher)
                    .filter(Matcher::matches)
                    .forEach(line -> digests.put(line.group(1), line.group(2)));
            return digests;
        } catch (IOException none) {
            return Map.of();
        }
    }

    static String manifest(Map<String, String> digests) {
        return digests.entrySet().stream()
                .map(file -> (file.getKey() + " " + file.getValue()).strip())
                .collect(Collectors.joining("\n"));
    }

    /** Refuses to go on if a file is there that we did not write, or that is read-only. */
    public static void requireOursOrAbsent(Path file) {
        requireAbsentUnless(file, Authorship::isOurs);
    }

    /** The same for a file of any name, which is ours if it begins with a pattern. A device or a pipe holds nothing to lose. */
    public static void requireSignedOrAbsent(Path file, String signature) {
        requireAbsentUnless(file, there -> !Files.isRegularFile(there) || beginsWith(there, signature + "|\\z"));
    }

    private static void requireAbsentUnless(Path file, Predicate<Path> isOurs) {
        if (Files.exists(file) && !isOurs.test(file)) {
            throw new InputException(
                    file,
                    "Resolvent did not write it, so it is left as it is; move it away, or name another place for the output");
        }
        AtomicFile.requireWritable(file);
    }

    /** JMH's results, a table or a figure have no room for a signature, and are known by the file that we write beside them. */
    private static boolean isOurs(Path file) {
        String name = String.valueOf(file.getFileName());
        if (SIGNATURES.containsKey(name)) {
            return beginsWith(file, SIGNATURES.get(name) + "|\\z");
        }
        if (name.equals(MANIFEST)
                || listedIn(file.resolveSibling("")).containsKey(name)
                || JOINED.matcher(file.toString()).matches()) {
            return true;
        }
        if (name.equals("results.json")) {
            return Files.isDirectory(file.resolveSibling("joined/1"))
                    || (isSigned(file.resolveSibling("study.json"))
                            && beginsWith(file, "\\s*\\[\\s*\\]|.*\"io\\.resolvent\\.bench\\."));
        }
        return isSigned(file.resolveSibling("report.html"));
    }

    private static boolean isSigned(Path file) {
        return beginsWith(file, Objects.requireNonNull(SIGNATURES.get(String.valueOf(file.getFileName()))));
    }

    private static boolean beginsWith(Path file, String pattern) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Pattern.compile(pattern, Pattern.DOTALL)
                    .matcher(new String(in.readNBytes(HEAD_BYTES), UTF_8))
                    .lookingAt();
        } catch (IOException unreadable) {
            return false;
        }
    }
}
