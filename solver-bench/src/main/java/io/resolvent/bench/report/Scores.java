package io.resolvent.bench.report;

import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Evidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** JMH results that are no solves, such as another project's. */
record Scores(List<Score> all) {
    private static final int MOST_BARS = 6;
    private static final int MOST_LINES = 6;

    static Scores of(Evidence evidence) {
        return new Scores(evidence.scores().stream()
                .filter(score -> !score.benchmark().endsWith("SolveBench.solve"))
                .toList());
    }

    Table table() {
        Table table = new Table("JMH results", "Benchmark", "Time per operation", "99.9% error", "Forks", "Allocated");
        all.forEach(score -> table.add(
                score.id(),
                score.describe(),
                Table.number("%.1f%%", 100 * score.relativeError()),
                score.forks().isEmpty() ? "-" : score.forks().size(),
                Optional.ofNullable(score.secondary().get("gc.alloc.rate.norm"))
                        .map(Score::describe)
                        .orElse("-")));
        return table;
    }

    /** For each class: lines against a parameter that is a number, or else bars. */
    List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        Summary.group(all, score -> score.benchmark().replaceFirst("\\.[^.]*$", ""))
                .forEach((type, own) -> {
                    Optional<String> axis = own.get(0).subject().params().keySet().stream()
                            .filter(name -> own.stream()
                                            .allMatch(score -> score.param(name).matches("[1-9]\\d{0,15}"))
                                    && own.stream()
                                                    .map(score -> score.param(name))
                                                    .distinct()
                                                    .count()
                                            > 1)
                            .findFirst();
                    List<List<Score>> items = List.copyOf(Summary.group(own, score -> label(score, axis.orElse("")))
                            .values());
                    int most = axis.isPresent() ? MOST_LINES : MOST_BARS;
                    for (int from = 0; from < items.size(); from += most) {
                        List<List<Score>> few = items.subList(from, Math.min(from + most, items.size()));
                        List<String> choice = List.of(type + (items.size() > most ? ", set " + (from / most + 1) : ""));
                        figures.add(axis.isPresent() ? lines(choice, few, axis.get()) : bars(choice, few));
                    }
                });
        return figures;
    }

    private static String label(Score score, String axis) {
        Map<String, String> others = new TreeMap<>(score.subject().params());
        others.remove(axis);
        return Score.id(
                score.benchmark().replaceFirst(".*\\.", ""),
                others,
                score.subject().mode(),
                score.subject().threads());
    }

    private static Figure lines(List<String> choice, List<List<Score>> lines, String axis) {
        return new Figure(
                Figure.Kind.LINES,
                choice.get(0),
                choice,
                Figure.Axis.log(axis),
                Figure.Axis.log("microseconds"),
                IntStream.range(0, lines.size())
                        .mapToObj(i -> new Figure.Series(
                                label(lines.get(i).get(0), axis),
                                i,
                                false,
                                lines.get(i).stream()
                                        .map(score -> new double[] {
                                            Double.parseDouble(score.param(axis)), 1e6 * score.seconds()
                                        })
                                        .sorted(Comparator.comparingDouble(point -> point[0]))
                                        .toList()))
                        .toList());
    }

    private static Figure bars(List<String> choice, List<List<Score>> bars) {
        return new Figure(
                Figure.Kind.BARS,
                choice.get(0),
                choice,
                new Figure.Axis(
                        "benchmark",
                        false,
                        bars.stream().map(bar -> label(bar.get(0), "")).toList()),
                Figure.Axis.linear("microseconds"),
                List.of(new Figure.Series(
                        "time per operation",
                        0,
                        false,
                        IntStream.range(0, bars.size())
                                .mapToObj(i -> new double[] {
                                    i, 1e6 * bars.get(i).get(0).seconds()
                                })
                                .toList())));
    }
}
