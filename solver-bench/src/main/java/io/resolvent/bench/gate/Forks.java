package io.resolvent.bench.gate;

import io.resolvent.bench.data.InputException;
import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.jvm.Scratch;
import io.resolvent.bench.results.JmhFiles;
import io.resolvent.bench.results.Score;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Times any JMH jar by running the two sides' forks alternately, with the order reversed in every other pair. */
final class Forks implements Sampler {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Path baseline;
    private final Path candidate;

    Forks(Path baseline, Path candidate) {
        this.baseline = baseline;
        this.candidate = candidate;
    }

    @Override
    public List<String> list(Path jar, @Nullable Pattern filter) {
        List<String> lines = Child.run(
                Path.of("."), PATIENCE, Child.javaCommand(), "-cp", jar.toString(), "org.openjdk.jmh.Main", "-l");
        return lines.stream()
                .map(String::strip)
                .filter(line -> line.matches("[\\p{L}\\d_$.]+")
                        && (filter == null || filter.matcher(line).find()))
                .toList();
    }

    @Override
    public void sample(List<String> benchmarks, int pair, Tally tally) {
        for (String benchmark : benchmarks) {
            try {
                Map<String, Double> first = fork(pair % 2 == 0 ? baseline : candidate, benchmark);
                Map<String, Double> second = fork(pair % 2 == 0 ? candidate : baseline, benchmark);
                Map<String, Double> old = pair % 2 == 0 ? first : second;
                Map<String, Double> now = pair % 2 == 0 ? second : first;
                old.forEach((id, seconds) -> {
                    Double after = now.get(id);
                    if (after == null) {
                        tally.settle(Finding.of(id, Verdict.VANISHED, "only in the baseline"));
                    } else {
                        tally.add(benchmark, id, Math.log(after / seconds));
                    }
                });
                now.keySet().stream()
                        .filter(id -> !old.containsKey(id))
                        .forEach(id -> tally.settle(Finding.of(id, Verdict.NEW, "only in the candidate")));
            } catch (Child.Lost | InputException e) {
                tally.settle(Finding.of(benchmark, Verdict.FAILED, String.valueOf(e.getMessage())));
            }
        }
    }

    private static Map<String, Double> fork(Path jar, String benchmark) {
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.resolve("result.json");
            Child.run(
                    Path.of("."),
                    PATIENCE,
                    Child.javaCommand(),
                    "-Djmh.ignoreLock=true",
                    "-Djava.io.tmpdir=" + file.getParent(),
                    "-cp",
                    jar.toString(),
                    "org.openjdk.jmh.Main",
                    "^" + Pattern.quote(benchmark) + "$",
                    "-f",
                    "1",
                    "-wi",
                    "3",
                    "-w",
                    "300ms",
                    "-i",
                    "3",
                    "-r",
                    "200ms",
                    "-foe",
                    "true",
                    "-rf",
                    "json",
                    "-rff",
                    file.toString());
            return JmhFiles.read(file).stream()
                    .collect(Collectors.toMap(Score::id, Score::seconds, (a, b) -> a, LinkedHashMap::new));
        }
    }
}
