package io.resolvent.bench.report;

import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** How the answer changes with size. */
record Sizes(Studies evidence) {

    /** The last number in a size, which counts columns or unknowns; 1 for files. */
    static double magnitude(String size) {
        return size.matches("(\\d{1,9}x)?[1-9]\\d{0,8}")
                ? Double.parseDouble(size.substring(size.indexOf('x') + 1))
                : 1;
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
        List<ParameterSource> tiers = evidence.comparisons().stream()
                .map(Comparison::tier)
                .distinct()
                .sorted()
                .toList();
        return Stream.of(false, true)
                .map(files -> {
                    Table table = new Table(
                            (files ? "Problems from files" : "Generated problems")
                                    + ": evaluations over the twin's (helps-hurts of all)",
                            Stream.concat(Stream.of("Problem"), tiers.stream().map(ParameterSource::label))
                                    .toArray(String[]::new));
                    byCell(Verdicts.decided(evidence).stream()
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

    private Map<String, List<Comparison>> byCell(List<Comparison> all) {
        return Summary.group(
                Summary.group(all, c -> c.method().problem()).values().stream()
                        .flatMap(List::stream)
                        .toList(),
                c -> evidence.title(c.method()));
    }

    /** The mean and the counts are of the same pairs, so a pair that has no ratio is named. */
    private static String overview(List<Comparison> all) {
        long rated =
                all.stream().filter(c -> Double.isFinite(c.evaluations().log())).count();
        return all.isEmpty()
                ? "-"
                : Table.number("%.2f", typical(all.stream()))
                        + (rated < all.size() && rated > 0 ? " over " + rated : "") + " (" + Verdicts.count(all, 1)
                        + "-" + Verdicts.count(all, -1) + " of " + all.size() + ")";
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
                .filter(c -> (c.tier() == ParameterSource.PROVED || c.tier() == ParameterSource.FREE)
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
