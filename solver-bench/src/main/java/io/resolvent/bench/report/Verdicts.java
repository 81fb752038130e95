package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Comparison;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.worker.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The answer in words. */
record Verdicts(Studies evidence) {
    private static final int MOST_FAMILIES_IN_PROSE = 3;

    static final String TWIN =
            "A method's twin is the same method without inertia. Inertia helps where a method needs fewer evaluations of F than its twin, or converges more often.";

    /** The comparisons that the budget let come to an end. */
    static List<Comparison> decided(Studies evidence) {
        return evidence.comparisons().stream()
                .filter(c -> c.answer() != Comparison.Answer.CUT_OFF)
                .toList();
    }

    private String name(Comparison c) {
        String label = evidence.label(c.method().method());
        return label.equals(c.method().method()) ? c.name() : label;
    }

    /** Every method that has a twin, from the one that gains most to the one that loses most. */
    Table byMethod() {
        Table table = new Table(
                "Each method against its twin",
                "Method",
                "Parameters",
                "Ratio",
                "Helps",
                "Hurts",
                "Of",
                "Least ratio",
                "Greatest ratio");
        Comparator<Comparison> byRatio =
                Comparator.comparingDouble(c -> c.evaluations().log());
        Function<Comparison, String> where =
                c -> Table.number("%.2f", c.evaluations().value()) + " on " + evidence.title(c.method());
        Summary.group(decided(evidence), c -> name(c) + c.tier()).values().stream()
                .sorted(Comparator.comparingDouble(own -> Sizes.typical(own.stream())))
                .forEach(own -> {
                    List<Comparison> rated = own.stream()
                            .filter(c -> Double.isFinite(c.evaluations().log()))
                            .toList();
                    table.add(
                            name(own.get(0)),
                            own.get(0).tier().label(),
                            Table.number("%.2f", Sizes.typical(own.stream())),
                            count(own, 1),
                            count(own, -1),
                            own.size(),
                            rated.stream().min(byRatio).map(where).orElse("-"),
                            rated.stream().max(byRatio).map(where).orElse("-"));
                });
        return table;
    }

    /** Where it helps most, and where it hurts most. */
    String extremes(List<Comparison> all) {
        return IntStream.of(1, -1)
                .mapToObj(sign -> all.stream()
                        .filter(c -> c.answer().sign == sign
                                && sign * c.evaluations().log() < 0)
                        .min(Comparator.comparingDouble(
                                c -> sign * c.evaluations().log()))
                        .map(c -> " It " + (sign > 0 ? "helps" : "hurts") + " most for " + name(c) + " on "
                                + evidence.title(c.method()) + ", which needs "
                                + Table.number("%.3g", c.evaluations().value()) + " of its twin's evaluations.")
                        .orElse(""))
                .collect(Collectors.joining());
    }

    /** The whole run in a sentence. */
    List<String> headline() {
        List<Comparison> all = decided(evidence);
        String needs = byTier(all).entrySet().stream()
                .filter(tier -> Double.isFinite(Sizes.typical(tier.getValue().stream())))
                .map(tier -> Table.number("%.2f", Sizes.typical(tier.getValue().stream())) + " ("
                        + tier.getKey().label() + ")")
                .collect(Collectors.joining(", "));
        return all.isEmpty()
                ? List.of()
                : List.of("Inertia " + tally(all)
                        + (needs.isEmpty()
                                ? "."
                                : ". Where both converge, a method needs, of its twin's evaluations, " + needs + "."));
    }

    /** A sentence for each source of parameters: by family if there are few, or else over them all. */
    List<String> sentences() {
        boolean many = evidence.comparisons().stream()
                        .map(c -> c.method().problem())
                        .distinct()
                        .count()
                > MOST_FAMILIES_IN_PROSE;
        return Summary.group(
                        decided(evidence),
                        c -> !many
                                ? Case.of(c.method().problem()).problem()
                                : evidence.cell(c.method())
                                                .map(Study.Cell::fromFiles)
                                                .orElse(false)
                                        ? "Problems from files"
                                        : "Generated families")
                .entrySet()
                .stream()
                .flatMap(family -> byTier(family.getValue()).entrySet().stream()
                        .map(tier -> family.getKey() + ", " + tier.getKey().label() + ": inertia "
                                + describe(tier.getValue())))
                .toList();
    }

    /** What a reader must know before trusting the figures. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>(evidence.gaps());
        long cut = evidence.studies().stream()
                .flatMap(study -> study.cells().stream())
                .filter(Study.Cell::cutShort)
                .count();
        if (cut > 0) {
            cautions.add("On " + cut
                    + " problem(s) the budget ran out before every method had met every instance; --budget raises it.");
        }
        long ended = evidence.trials().stream()
                .flatMap(trial -> trial.outcomes().stream())
                .filter(Outcome::wasCutOff)
                .count();
        if (ended > 0) {
            cautions.add("The budget cut off " + ended + " solve(s). They count neither for nor against a method.");
        }
        List<String> moved = Contest.all(evidence).stream()
                .filter(contest -> contest.spec().shift() != 0)
                .map(contest -> contest.spec().problem())
                .distinct()
                .toList();
        if (!moved.isEmpty()
                && evidence.entrants().stream()
                        .anyMatch(entrant -> Catalog.anchorOf(entrant.method()).isPresent())) {
            cautions.add(
                    "An anchor pulls towards a fixed point, and flatters its method where that is the solution. Judge an anchored method by the moved cases of "
                            + String.join(", ", moved) + ".");
        }
        if (evidence.trials().stream().anyMatch(Study.Trial::unsettled)) {
            cautions.add("A time marked ~ did not settle within its budget.");
        }
        return cautions;
    }

    private static Map<ParameterSource, List<Comparison>> byTier(List<Comparison> all) {
        return all.stream().collect(Collectors.groupingBy(Comparison::tier, TreeMap::new, Collectors.toList()));
    }

    static long count(List<Comparison> all, int sign) {
        return all.stream().filter(c -> c.answer().sign == sign).count();
    }

    private static String tally(List<Comparison> all) {
        return "helps in " + count(all, 1) + " of " + all.size() + " and hurts in " + count(all, -1);
    }

    private String describe(List<Comparison> all) {
        long off = all.stream()
                .filter(c -> c.answer() == Comparison.Answer.TURNED_OFF)
                .count();
        return tally(all) + "." + (off == 0 ? "" : " Tuning turned it off in " + off + ".") + extremes(all);
    }
}
