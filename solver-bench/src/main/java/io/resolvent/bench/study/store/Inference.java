package io.resolvent.bench.study.store;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.PaperMethod;
import io.resolvent.bench.catalog.Proof;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.catalog.Stop;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Effect;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Solve;
import io.resolvent.bench.study.Solves;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.worker.Ending;
import io.resolvent.bench.worker.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be told from the results of plain JMH, which have no study.json beside them. */
final class Inference {
    private Inference() {}

    static boolean isSolve(Score score) {
        return score.benchmark().endsWith("SolveBench.solve");
    }

    /** The solves of SolveBench, which all met their rule, with their counters. */
    static Study study(List<Score> scores, Catalog catalog) {
        String jvm =
                scores.stream().map(score -> score.subject().jvm()).distinct().collect(Collectors.joining(", "));
        Study study = Study.begin("", "", Shard.WHOLE, Map.of("JVM", jvm), List.of(), List.of());
        Map<Solve.Key, Solve> solves = new LinkedHashMap<>();
        scores.stream()
                .filter(Inference::isSolve)
                .flatMap(Inference::solves)
                .forEach(solve -> solves.putIfAbsent(solve.key(), solve));
        List<Solve> all = List.copyOf(solves.values());
        Solves.index(all).forEach((on, bySetting) -> bySetting.keySet().stream()
                .filter(catalog::isBuiltIn)
                .forEach(setting -> catalog.variants()
                        .twinAmong(bySetting.keySet(), setting)
                        .ifPresent(twin -> study.pairs()
                                .add(new Study.Pair(
                                        on,
                                        setting.name(),
                                        setting.tunesItself() ? ParameterSource.AUTO : ParameterSource.PAPER,
                                        setting,
                                        twin)))));
        return study.with(all, true);
    }

    private static Stream<Solve> solves(Score score) {
        double[] iterations = score.counter(Outcome.ITERATIONS);
        double[] evaluations = score.counter(Outcome.EVALUATIONS);
        if (!score.param("seeds").matches("\\d{1,9}(/\\d{1,9})*") || iterations.length != evaluations.length) {
            return Stream.of();
        }
        String[] seeds = score.param("seeds").split("/", -1);
        Case on = Case.parse(score.param("problem"), score.param("size"));
        // Each of JMH's iterations holds its share of the mean.
        return IntStream.range(0, Math.min(seeds.length, iterations.length))
                .mapToObj(i -> new Solve(
                        on,
                        Setting.parse(score.param("method")),
                        Long.parseLong(seeds[i]),
                        new Outcome(
                                on.rule() == Stop.Rule.CERTIFICATE ? Ending.CONVERGED : Ending.STOPPED,
                                "",
                                Proof.NONE,
                                (int) Math.round(iterations[i] * iterations.length),
                                Math.round(evaluations[i] * iterations.length),
                                0,
                                Double.NaN,
                                new double[0],
                                Map.of()),
                        Solve.Time.of(score, Long.parseLong(seeds[i]), true)));
    }

    /** Each row of InertiaBench that has inertia, against the row of the same size that has none. */
    static List<Comparison> ofInertiaBench(List<Score> scores, Catalog catalog) {
        List<Comparison> comparisons = new ArrayList<>();
        for (PaperMethod paper : PaperMethod.values()) {
            List<Score> own = scores.stream()
                    .filter(score -> score.benchmark().endsWith("InertiaBench." + paper.benchmark()))
                    .toList();
            for (Score score : own) {
                own.stream()
                        .filter(twin -> twin.param("inertia").equals("off")
                                && score.param("inertia").matches("paper|auto")
                                && twin.param("size").equals(score.param("size"))
                                && twin.subject().mode().equals(score.subject().mode()))
                        .findFirst()
                        .ifPresent(twin -> comparisons.add(compare(paper, score, twin, catalog)));
            }
        }
        return comparisons;
    }

    private static Comparison compare(PaperMethod paper, Score score, Score twin, Catalog catalog) {
        PaperMethod.Inertia inertia = PaperMethod.Inertia.valueOf(score.param("inertia"));
        Study.Pair pair = new Study.Pair(
                new Case(paper.family, score.param("size")),
                paper.title(),
                inertia == PaperMethod.Inertia.auto ? ParameterSource.AUTO : ParameterSource.PAPER,
                paper.with(inertia, catalog),
                paper.with(PaperMethod.Inertia.off, catalog));
        Function<String, Ratio> ratio =
                counter -> new Ratio(Math.log(mean(score, counter) / mean(twin, counter)), Double.NaN, 0);
        Ratio time = Ratio.ofErrorBars(score, twin);
        Ratio evaluations = ratio.apply(Outcome.EVALUATIONS);
        return new Comparison(
                pair,
                time,
                ratio.apply(Outcome.ITERATIONS),
                evaluations,
                true,
                Effect.of(evaluations, time, true),
                twin.seconds(),
                mean(twin, Outcome.EVALUATIONS));
    }

    private static double mean(Score score, String counter) {
        Score metric = score.secondary().get(counter);
        return metric == null ? Double.NaN : metric.seconds();
    }
}
