package io.resolvent.bench.catalog;

import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The sub-folders that make a folder of public collections, and how the files of each are posed. */
public final class PublicCollections {
    private record Entry(String folder, Kind kind, double tolerance, Map<String, String> options) {}

    private static final List<Entry> ALL = List.of(
            new Entry("lp", Kind.named("qp"), ProblemFiles.PROGRAM_TOLERANCE, Map.of()),
            new Entry("qp", Kind.named("qp"), ProblemFiles.PROGRAM_TOLERANCE, Map.of()),
            new Entry("lcp", Kind.named("vi"), 1e-6, Map.of()),
            new Entry("games", Kind.named("game"), 1e-4, Map.of()),
            new Entry(
                    "wide",
                    Kind.named("lasso"),
                    1e-4,
                    Map.of("--intercept", "", "--standardize", "", "--lambda-ratio", "0.1")),
            new Entry("libsvm", Kind.named("logistic"), 1e-4, Map.of("--lambda-ratio", "0.05")));

    private PublicCollections() {}

    public static boolean areIn(Path root) {
        return ALL.stream().anyMatch(entry -> Files.isDirectory(root.resolve(entry.folder)));
    }

    static List<FileFamily> in(Path root) {
        return ALL.stream()
                .filter(entry -> Files.isDirectory(root.resolve(entry.folder)))
                .map(entry -> {
                    Map<String, String> options = new TreeMap<>(entry.options);
                    options.put("--data", root.resolve(entry.folder).toString());
                    return new FileFamily(
                            "public-" + entry.folder,
                            new ProblemFiles(entry.kind, options, Dialect.DETECT, 1, entry.tolerance));
                })
                .toList();
    }
}
