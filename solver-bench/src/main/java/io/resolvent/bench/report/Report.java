package io.resolvent.bench.report;

import io.resolvent.bench.report.format.Page;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.study.Study;
import java.util.List;
import java.util.stream.Stream;

/** The report of a study. */
public final class Report {
    public static final String FILE = "report.html";

    private Report() {}

    public static Page of(Studies evidence) {
        if (evidence.trials().isEmpty() && !evidence.scores().isEmpty()) {
            Scores scores = Scores.of(evidence);
            return new Page(
                    "JMH results",
                    List.of(
                            Section.ofFigures(
                                    "Time per operation",
                                    "Less is faster, in every mode. An error bar is JMH's 99.9% interval. Click a column's name to sort by it.",
                                    List.of("Class"),
                                    scores.figures()),
                            Section.ofTables("All figures", evidence.gaps(), List.of(scores.readableTable()))));
        }
        Summary summary = new Summary(evidence);
        Verdicts verdicts = new Verdicts(evidence);
        Charts charts = new Charts(summary);
        Sizes sizes = new Sizes(evidence);
        CaseTables tables = new CaseTables(evidence);
        List<Label> rivals = Contest.rivals(evidence);
        boolean isChosen =
                evidence.studies().stream().anyMatch(study -> !study.entrants().isEmpty());
        boolean hasTwins = !evidence.comparisons().isEmpty();
        List<Section> sections = List.of(
                Section.ofTables(
                        "Verdict",
                        Stream.of(
                                        verdicts.headline(),
                                        hasTwins
                                                ? List.of(
                                                        Verdicts.TWIN + verdicts.extremes(evidence.comparisons()),
                                                        "A ratio is a method's evaluations over its twin's, in geometric mean. Below 1, inertia wins.")
                                                : List.<String>of(),
                                        verdicts.cautions(),
                                        isChosen || !hasTwins ? List.of(CaseTables.MARKS) : List.<String>of())
                                .flatMap(List::stream)
                                .toList(),
                        filled(Stream.concat(
                                Stream.of(verdicts.byMethod()),
                                isChosen || !hasTwins ? Stream.of(tables.costs(), tables.leftOut()) : Stream.of()))),
                Section.ofFigures(
                        "Convergence",
                        "The first instance, with the clock read during one solve. A run that never arrives may go on beyond the axes. The steps of auto are of another kind, so only its time is drawn beside the others'.",
                        List.of("Problem", "Measure", "Against"),
                        Contest.all(evidence).stream()
                                .flatMap(contest -> contest.measures().stream()
                                        .flatMap(measure -> Curves.of(contest, measure, rivals, rivals).stream()))
                                .toList()),
                Section.ofTables(
                        "Measures and sweeps",
                        List.of(),
                        isChosen
                                ? filled(Stream.concat(Stream.of(tables.measures()), tables.sweeps().stream()))
                                : List.of()),
                Section.ofTables(
                        "By family and size",
                        verdicts.sentences(),
                        filled(Stream.of(sizes.overviews(), List.of(sizes.carryOver(), summary.champions()))
                                .flatMap(List::stream))),
                Section.ofFigures(
                        "Performance profiles",
                        "The share of instances solved within a factor of the least cost of all methods, shown or not. A curve that stays below 1 had failures. A solve that was cut off or not timed is left out, and the legend then says how many remain.",
                        List.of("Problem", "Cost"),
                        Profiles.of(evidence)),
                Section.ofFigures(
                        "Time against size",
                        "Medians over the instances that were timed.",
                        List.of("Problem"),
                        charts.scaling()),
                Section.ofFigures(
                        "Cost over inertia and relaxation",
                        "Evaluations that the contraction method needs on the first instance. Grey cells did not converge within four times the cost at α = 0, γ = 1. Left of the solid line every monotone problem is covered, by the papers' theorems or that of the relaxed inertial form. Right of the dashed line the method diverges on some, if not on this one. Between them the question is open.",
                        List.of("Problem"),
                        charts.maps()),
                Section.ofFigures("Vector against scalar kernels", "Time for one call.", List.of(), charts.kernels()),
                pictures(evidence),
                Section.ofTables(
                        "All figures",
                        List.of(
                                "Each inertial method stands under its twin. Ratios are geometric means over the instances that both solved. Their intervals cover the spread of instances, not that between JVMs."),
                        filled(Stream.of(
                                        summary.grids(),
                                        summary.details().stream()
                                                .map(Summary::filled)
                                                .toList(),
                                        isChosen ? tables.settings() : List.of(tables.leftOut()),
                                        List.of(
                                                summary.failures(),
                                                Scores.of(evidence).readableTable()))
                                .flatMap(List::stream))),
                Section.ofTables(
                        "Machine",
                        List.of(),
                        evidence.studies().stream().map(Report::machine).toList()));
        return new Page(
                hasTwins ? "Does inertia help?" : "A comparison of methods",
                sections.stream().filter(Section::hasContent).toList());
    }

    private static List<Table> filled(Stream<Table> tables) {
        return tables.filter(table -> !table.rows().isEmpty()).toList();
    }

    private static Section pictures(Studies evidence) {
        List<Gallery> galleries = Gallery.all(evidence);
        return new Section(
                "Recovered signals and images",
                List.of("The first instance, beside what its data were made from."),
                List.of(),
                List.of("Problem", "By"),
                galleries.stream()
                        .flatMap(gallery -> gallery.signals().stream())
                        .toList(),
                galleries.stream()
                        .flatMap(gallery -> gallery.images().stream()
                                .map(image -> Page.Image.of(
                                        gallery.title() + ": " + image.caption(), image.levels(), gallery.width())))
                        .toList());
    }

    private static Table machine(Study study) {
        Table table = new Table(study.shard().count() == 1 ? "The run" : "Shard " + study.shard(), "Fact", "Value");
        study.machine().forEach(table::add);
        return table;
    }
}
