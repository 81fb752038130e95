package io.resolvent.bench.gate.change;

import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.gate.build.Baselines;
import io.resolvent.bench.gate.build.Commits;
import java.nio.file.Path;
import java.util.List;

/** Changes that are not in the candidate, and so cannot pass. */
public final class LeftOut {
    private static final String NOTE =
            "it has changed, but both sides load the same classes, which were not built from it; make the benchmarks depend on this repository's own build";

    private LeftOut() {}

    public static List<Finding> of(Baselines builds) {
        Commits commits = builds.commits();
        List<Path> changed = commits == null ? List.of() : commits.changedSources();
        if (commits == null || changed.isEmpty()) {
            return List.of();
        }
        List<Path> lacking =
                new Difference(builds.baseline(), builds.candidate()).lacking(changed, commits.compiledClasses());
        return lacking.stream()
                .map(source -> Finding.of(source.toString(), Verdict.UNDECIDED, NOTE))
                .toList();
    }
}
