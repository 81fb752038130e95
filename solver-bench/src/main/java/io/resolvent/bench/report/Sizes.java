package io.resolvent.bench.report;

import io.resolvent.bench.report.Figure.Series;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Evidence;
import io.resolvent.bench.study.Lineup;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.Tier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** How the answer changes with size. */
record Sizes(Evidence evidence) {
    private static final int LINES = 4;

    /** The last number in a size, which counts columns or unknowns; 1 for files. */
    static double magnitude(String size) {
        return size.matches("(\\d{1,9}x)?[1-9]\\d{0,8}")
                ? Double.parseDouble(size.substring(size.indexOf('x') + 1))
                : 1;
    }

    /** The methods' names, the leading ones first. */
    static List<String> names(List<Comparison> comparisons) {
        return comparisons.stream()
                .map(Comparison::name)
                .distinct()
                .sorted(Comparator.comparingInt(
                        name -> Lineup.LEADING.contains(name) ? Lineup.LEADING.indexOf(name) : Lineup.LEADING.size()))
                .toList();
    }

    /** A small chart for each family, for each source of parameters, few methods and measure. */
    List<Figure> ratios() {
        List<String> colours = names(evidence.comparisons());
        List<Figure> figures = new ArrayList<>();
        for (Tier tier : Tier.values()) {
            Summary.group(
                            evidence.comparisons().stream()
                                    .filter(c -> c.tier() == tier)
                                    .toList(),
                            c -> c.method().problem())
                    .forEach((family, all) -> {
                        List<String> names = names(all);
                        for (int from = 0; from < names.size(); from += LINES) {
                            List<String> few = names.subList(from, Math.min(from + LINES, names.size()));
                            for (String measure : List.of("evaluations", "time")) {
                                List<Series> series = new ArrayList<>(few.stream()
                                        .map(name -> line(
                                                name,
                                                colours.indexOf(name),
                                                false,
                                                all.stream()
                                                        .filter(c -> c.name().equals(name)),
                                                measure))
                                        .toList());
                                series.add(line(
                                        "auto",
                                        Figure.REFERENCE,
                                        true,
                                        references(all.stream()
                                                .filter(c -> few.contains(c.name()))
                                                .toList()),
                                        measure));
                                series.removeIf(line -> line.points().isEmpty());
                                if (series.stream().anyMatch(line -> !line.dashed())) {
                                    figures.add(new Figure(
                                            Figure.Kind.RATIOS,
                                            family,
                                            List.of(
                                                    tier.label(),
                                                    from == 0 ? "leading" : "set " + (from / LINES + 1),
                                                    measure),
                                            Figure.Axis.log(
                                                    magnitude(all.get(0)
                                                                            .method()
                                                                            .size())
                                                                    == 1
                                                            ? all.get(0)
                                                                            .method()
                                                                            .outcomes()
                                                                            .size() + " file(s)"
                                                            : "size"),
                                            Figure.Axis.log(measure + " over the twin's"),
                                            series));
                                }
                            }
                        }
                    });
        }
        return figures;
    }

    /** At each size, auto against the twin that needs the fewest evaluations. */
    private Stream<Comparison> references(List<Comparison> shown) {
        return Summary.group(shown, c -> c.method().size()).values().stream().flatMap(own -> evidence.trials().stream()
                .filter(trial -> trial.is(
                        own.get(0).method().problem(), own.get(0).method().size(), "auto"))
                .limit(1)
                .flatMap(auto -> own.stream()
                        .map(c -> new Comparison(c.tier(), auto, c.twin(), evidence))
                        .filter(c -> Double.isFinite(c.evaluations().log()))
                        .max(Comparator.comparingDouble(c -> c.evaluations().log()))
                        .stream()));
    }

    private static Series line(
            String name, int colour, boolean dashed, Stream<Comparison> comparisons, String measure) {
        return new Series(
                name,
                colour,
                dashed,
                comparisons
                        .map(c -> {
                            Ratio ratio = measure.equals("time") ? c.time() : c.evaluations();
                            return new double[] {
                                magnitude(c.method().size()),
                                ratio.value(),
                                ratio.hasInterval() ? ratio.lower(0.025) : ratio.value(),
                                ratio.hasInterval() ? ratio.upper(0.025) : ratio.value()
                            };
                        })
                        .filter(point -> Double.isFinite(point[1]))
                        .sorted(Comparator.comparingDouble(point -> point[0]))
                        .toList());
    }

    /** The geometric mean of the ratios of evaluations that there are. */
    static double typical(Stream<Comparison> comparisons) {
        return Math.exp(comparisons
                .mapToDouble(c -> c.evaluations().log())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    }

    /** One table for generated problems, and one for files. */
    List<Table> overviews() {
        List<Tier> tiers = evidence.comparisons().stream()
                .map(Comparison::tier)
                .distinct()
                .sorted()
                .toList();
        return Stream.of(false, true)
                .map(files -> {
                    Table table = new Table(
                            (files ? "Problems from files" : "Generated problems")
                                    + ": evaluations over the twin's (helps-hurts of all)",
                            Stream.concat(Stream.of("Problem"), tiers.stream().map(Tier::label))
                                    .toArray(String[]::new));
                    byCell(evidence.comparisons().stream()
                                    .filter(c -> evidence.cell(c.method())
                                            .map(Study.Cell::fromFiles)
                                            .orElse(false)
                                            .equals(files))
                                    .toList())
                            .forEach((cell, all) -> table.add(Stream.concat(
                                            Stream.of(cell),
                                            tiers.stream()
                                                    .map(tier -> overview(all.stream()
                                                            .filter(c -> c.tier() == tier)
                                                            .toList())))
                                    .toArray()));
                    return table;
                })
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private static Map<String, List<Comparison>> byCell(List<Comparison> all) {
        return Summary.group(
                Summary.group(all, c -> c.method().problem()).values().stream()
                        .flatMap(List::stream)
                        .toList(),
                c -> Summary.cell(c.method()));
    }

    /** The mean is over the leading methods, if any ran, since only they reach every size. */
    private static String overview(List<Comparison> all) {
        List<Comparison> leading =
                all.stream().filter(c -> Lineup.LEADING.contains(c.name())).toList();
        return all.isEmpty()
                ? "-"
                : Table.number("%.2f", typical((leading.isEmpty() ? all : leading).stream())) + " ("
                        + Verdicts.count(all, 1) + "-" + Verdicts.count(all, -1) + " of " + all.size() + ")";
    }

    /** Settings that have inertia, where they were tuned and at each other size. */
    Table carryOver() {
        Table table = new Table(
                "Do tuned parameters carry over: evaluations over the twin's",
                "Problem",
                "Parameters",
                "Settings",
                "Where tuned",
                "At this size",
                "Still help",
                "Fail more often");
        List<Comparison> tuned = evidence.comparisons().stream()
                .filter(c -> (c.tier() == Tier.PROVED || c.tier() == Tier.FREE)
                        && c.answer() != Comparison.Answer.TURNED_OFF)
                .toList();
        Function<Comparison, String> setting =
                c -> c.method().problem() + c.tier() + c.method().method();
        Map<String, List<Comparison>> home =
                Summary.group(tuned.stream().filter(this::isTunedHere).toList(), setting);
        byCell(tuned.stream()
                        .filter(c -> !isTunedHere(c) && home.containsKey(setting.apply(c)))
                        .toList())
                .forEach((cell, all) -> Summary.group(all, c -> c.tier().label())
                        .forEach((tier, own) -> table.add(
                                cell,
                                tier,
                                own.size(),
                                Table.number(
                                        "%.2f",
                                        typical(own.stream()
                                                .filter(c -> Double.isFinite(
                                                        c.evaluations().log()))
                                                .flatMap(
                                                        c -> home.getOrDefault(setting.apply(c), List.of()).stream()))),
                                Table.number("%.2f", typical(own.stream())),
                                Verdicts.count(own, 1),
                                own.stream()
                                        .filter(c -> c.answer() == Comparison.Answer.FAILS_MORE)
                                        .count())));
        return table;
    }

    private boolean isTunedHere(Comparison c) {
        return evidence.cell(c.method()).map(Study.Cell::tunedHere).orElse(false);
    }
}
