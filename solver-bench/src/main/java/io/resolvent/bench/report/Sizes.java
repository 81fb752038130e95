package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.results.Cell;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.Effect;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Studies;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the answer changes with size, over many methods and families. A family's sizes are ranked, since their units differ. */
final class Sizes {
    private final Studies studies;
    private final CaseNames names;
    private final Map<Case, List<Case>> ladders;
    private final int ranks;

    Sizes(Studies studies, CaseNames names) {
        this.studies = studies;
        this.names = names;
        ladders = Groups.of(
                studies.comparisons().stream()
                        .map(Comparison::on)
                        .distinct()
                        .sorted(Comparator.comparingDouble(on -> magnitude(on.size())))
                        .toList(),
                Case::atAnySize);
        ranks = ladders.values().stream().mapToInt(List::size).max().orElse(1);
    }

    /** The last number in a size, which counts columns or unknowns; 1 for files. */
    static double magnitude(String size) {
        return size.matches("(\\d{1,9}x)?[1-9]\\d{0,8}")
                ? Double.parseDouble(size.substring(size.indexOf('x') + 1))
                : 1;
    }

    /** The geometric mean of the ratios that there are. */
    static double typical(Stream<Comparison> comparisons, Function<Comparison, Ratio> ratio) {
        return Math.exp(comparisons
                .map(ratio)
                .mapToDouble(Ratio::log)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    }

    private List<Case> ladder(Case on) {
        return ladders.getOrDefault(on.atAnySize(), List.of());
    }

    int rank(Comparison c) {
        return ladder(c.on()).indexOf(c.on());
    }

    List<String> headings() {
        return switch (ranks) {
            case 1 -> List.of("only");
            case 2 -> List.of("small", "large");
            case 3 -> List.of("small", "medium", "large");
            default ->
                IntStream.rangeClosed(1, ranks).mapToObj(rank -> "no. " + rank).toList();
        };
    }

    /** The comparisons whose pair has a ratio at every size of its family. Without this, a trend could come from which pairs drop out. */
    private List<Comparison> complete(List<Comparison> all) {
        return Groups.of(
                        all.stream()
                                .filter(c -> Double.isFinite(c.evaluations().log()))
                                .toList(),
                        c -> List.of(c.on().atAnySize(), c.source(), c.pair().method()))
                .values()
                .stream()
                .filter(own -> own.size() >= ladder(own.get(0).on()).size())
                .flatMap(List::stream)
                .toList();
    }

    /** Those of them whose family has all the sizes. */
    List<Comparison> balanced(List<Comparison> all) {
        return complete(all).stream()
                .filter(c -> ladder(c.on()).size() == ranks)
                .toList();
    }

    private Stream<Cell> bySize(List<Comparison> some) {
        return IntStream.range(0, ranks)
                .mapToObj(rank ->
                        Cell.ratio(typical(some.stream().filter(c -> rank(c) == rank), Comparison::evaluations)));
    }

    private Table tallies(String title, String first, Map<String, List<Comparison>> groups) {
        Table table = new Table(title, first)
                .addColumns("Comparisons", "Made", "Helps", "Hurts", "Fails more often")
                .addColumns("Evaluations over the twin's, by size", headings().toArray(String[]::new))
                .noting(
                        "A comparison is one method on one case. Inertia helps where it needs fewer evaluations or converges more often, and those that fail more often are among those that it hurts."
                                + " A ratio is the geometric mean over the methods and families that converge alike, with inertia and without, at every size.");
        groups.forEach((name, own) -> table.add(
                name,
                own.size(),
                Verdicts.count(own, 1),
                Verdicts.count(own, -1),
                own.stream().filter(c -> c.verdict() == Effect.FAILS_MORE).count(),
                bySize(balanced(own))));
        return table;
    }

    private Map<ParameterSource, List<Comparison>> bySource() {
        return new TreeMap<>(Groups.of(Verdicts.decided(studies), Comparison::source));
    }

    /** For tuned settings, this says whether they carry over from the size at which they were found. */
    Table overall() {
        return tallies(
                "Each source of parameters",
                "Parameters",
                Groups.of(bySource().values().stream().flatMap(List::stream).toList(), c -> c.source()
                        .heading()));
    }

    List<Table> byMethod() {
        return bySource().entrySet().stream()
                .map(source -> tallies(
                        source.getKey().heading() + ", by method", "Method", Groups.of(source.getValue(), c -> c.pair()
                                .name())))
                .toList();
    }

    /** Families down, and sources and sizes across. */
    Table byFamily() {
        Table table = new Table("Evaluations over the twin's, by family and size", "Family", "Sizes")
                .noting(
                        "Each is the geometric mean over the methods that converge alike, with inertia and without, at every size of the family. A dash means that none does.");
        Map<ParameterSource, List<Comparison>> sources = bySource();
        sources.keySet()
                .forEach(source -> table.addColumns(source.heading(), headings().toArray(String[]::new)));
        Groups.of(studies.comparisons(), c -> c.on().atAnySize())
                .forEach((family, own) -> table.add(
                        names.withoutSize(own.get(0).on()),
                        ladder(family).stream().map(Case::size).collect(Collectors.joining(", ")),
                        sources.keySet().stream()
                                .flatMap(source -> bySize(complete(own.stream()
                                        .filter(c -> c.source() == source)
                                        .toList())))));
        return table;
    }

    /** Tuned settings that have inertia, where they were tuned and at the other sizes. */
    Table carryOver() {
        List<Comparison> tuned = Verdicts.decided(studies).stream()
                .filter(c -> (c.source() == ParameterSource.PROVED || c.source() == ParameterSource.FREE)
                        && c.verdict() != Effect.TURNED_OFF)
                .toList();
        return tallies(
                        "Do tuned parameters carry over to other sizes?",
                        "Settings with inertia",
                        Groups.of(
                                tuned.stream()
                                        .sorted(Comparator.comparing(Comparison::source))
                                        .toList(),
                                c -> c.source().heading()
                                        + (studies.notes(c.on()).tunedHere() ? ", where tuned" : ", at other sizes")))
                .onlyColumns(j -> j < 5)
                .noting("Those that fail more often are among those that inertia hurts.");
    }
}
