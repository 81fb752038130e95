package io.resolvent.bench.study.store;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.OutputFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The folder that {@code report} makes of several runs. It keeps a whole copy of each, so that it can be joined again. */
public final class JoinedRuns {
    private JoinedRuns() {}

    /** The result files of the runs that a folder was joined from; none if it was not. */
    static List<Path> in(Path folder) {
        List<Path> files = new ArrayList<>();
        for (int number = 1; Files.isDirectory(folder.resolve(part(number))); number++) {
            Path json = folder.resolve(part(number) + StoredRun.RESULTS);
            files.add(Files.exists(json) ? json : json.resolveSibling("results.txt"));
        }
        return files;
    }

    private static String part(int number) {
        return JmhFiles.JOINED + "/" + number + "/";
    }

    /** Adds the runs to those that the folder holds. Returns false, and changes nothing, if it holds any others. */
    public static boolean store(List<StoredRun> runs, OutputFolder folder, Catalog catalog) {
        List<UUID> held = in(folder.path()).stream()
                .map(file -> StoredRun.read(file, catalog, Encoding.UTF_8_ONLY).identity())
                .toList();
        boolean holdsOthers = held.isEmpty()
                ? Stream.of(StoredRun.RESULTS, StoredRun.STUDY)
                        .map(folder.path()::resolve)
                        .anyMatch(Files::exists)
                : !StoredRun.identities(runs).containsAll(held);
        if (holdsOthers) {
            return false;
        }
        int number = held.size();
        for (StoredRun run : runs) {
            if (!held.contains(run.identity())) {
                String part = part(++number);
                String text = run.text();
                folder.write(part + (JmhFiles.isJson(text) ? StoredRun.RESULTS : "results.txt"), text);
                if (!run.isInferred()) {
                    folder.write(part + StoredRun.STUDY, Json.line(run.study()));
                }
            }
        }
        folder.write(
                StoredRun.RESULTS,
                Json.pretty(runs.stream()
                        .flatMap(run -> JmhFiles.entries(run.file(), run.text()).stream())
                        .toList()));
        return true;
    }
}
