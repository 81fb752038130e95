package io.resolvent.bench.gate;

import io.resolvent.bench.results.Ratio;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The log ratios gathered so far. A benchmark with parameters gives several results. */
final class Tally {
    private final Map<String, Map<String, List<Double>>> samples = new LinkedHashMap<>();
    private final Map<String, Finding> settled = new LinkedHashMap<>();

    void add(String benchmark, String result, double logRatio) {
        samples.computeIfAbsent(benchmark, key -> new LinkedHashMap<>())
                .computeIfAbsent(result, key -> new ArrayList<>())
                .add(logRatio);
    }

    /** Records an outcome that needs no statistics. */
    void settle(Finding finding) {
        settled.putIfAbsent(finding.benchmark(), finding);
    }

    int results() {
        return samples.values().stream().mapToInt(Map::size).sum();
    }

    boolean hasFailed(String benchmark) {
        return settled.containsKey(benchmark);
    }

    /** Judges what is not yet settled, and returns the benchmarks that need more pairs. */
    List<String> judge(List<String> open, Rule rule, boolean last) {
        List<String> undecided = new ArrayList<>();
        for (String benchmark : open) {
            Map<String, List<Double>> results =
                    hasFailed(benchmark) ? Map.of() : samples.getOrDefault(benchmark, Map.of());
            if (results.isEmpty()) {
                settle(Finding.of(benchmark, Verdict.FAILED, "it gave no result"));
            }
            results.forEach((result, logs) -> {
                Ratio ratio = Ratio.ofPairs(
                        logs.stream().mapToDouble(Double::doubleValue).toArray());
                Verdict verdict = rule.judge(ratio);
                if (verdict != Verdict.UNDECIDED || last) {
                    settle(Finding.of(result, verdict, ratio, logs.size(), ""));
                }
            });
            if (!settled.keySet().containsAll(results.keySet())) {
                undecided.add(benchmark);
            }
        }
        return undecided;
    }

    List<Finding> findings() {
        return settled.values().stream()
                .sorted(Comparator.comparing(Finding::benchmark))
                .toList();
    }
}
