package io.resolvent.bench.report;

import io.resolvent.bench.report.Page.Section;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Evidence;
import io.resolvent.bench.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The report of a study. */
public final class Report {
    public static final String FILE = "report.html";

    private Report() {}

    public static Page of(Evidence evidence) {
        if (evidence.trials().isEmpty() && !evidence.scores().isEmpty()) {
            Scores scores = Scores.of(evidence);
            return new Page(
                    "JMH results",
                    List.of(
                            Section.ofFigures(
                                    "Time per operation",
                                    "Lower is faster, in every mode.",
                                    List.of("Class"),
                                    scores.figures()),
                            Section.ofTables("All figures", evidence.gaps(), List.of(scores.table()))));
        }
        Summary summary = new Summary(evidence);
        Verdicts verdicts = new Verdicts(evidence);
        Charts charts = new Charts(summary);
        Sizes sizes = new Sizes(evidence);
        List<Section> sections = List.of(
                new Section(
                        "Verdict",
                        Stream.of(
                                        verdicts.headline(),
                                        verdicts.cautions(),
                                        List.of(
                                                "Below 1, inertia wins. Bars are 95% intervals over instances. The dashed line is auto, over the cheapest twin; on a regression it counts only full gradients, so judge it by time."))
                                .flatMap(List::stream)
                                .toList(),
                        List.of(),
                        List.of("Parameters", "Methods", "Measure"),
                        sizes.ratios(),
                        List.of()),
                Section.ofFigures(
                        "Convergence",
                        "The first instance. Twins are dashed. Seconds are JMH's time for the solve, shared out by evaluations.",
                        List.of("Problem", "Method", "Against"),
                        charts.convergence()),
                Section.ofTables(
                        "By family and size",
                        verdicts.sentences(),
                        filled(Stream.of(sizes.overviews(), List.of(sizes.carryOver(), summary.champions()))
                                .flatMap(List::stream))),
                Section.ofFigures(
                        "Performance profiles",
                        "Higher and further left is better. A curve that stops short of 1 had failures.",
                        List.of("Problem", "Method", "Cost"),
                        charts.profiles()),
                Section.ofFigures(
                        "Time against size",
                        "Medians over the instances that converged.",
                        List.of("Problem", "Method"),
                        charts.scaling()),
                Section.ofFigures(
                        "Cost over inertia and relaxation",
                        "Evaluations that the contraction method needs on the first instance. Grey cells did not converge within four times the cost at α = 0, γ = 1.",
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
                                        summary.details(),
                                        List.of(
                                                summary.failures(),
                                                Scores.of(evidence).table()))
                                .flatMap(List::stream))),
                Section.ofTables(
                        "Machine",
                        List.of(),
                        evidence.studies().stream().map(Report::machine).toList()));
        return new Page(
                "Does inertia help?",
                sections.stream().filter(Section::hasContent).toList());
    }

    private static List<Table> filled(Stream<Table> tables) {
        return tables.filter(table -> !table.rows().isEmpty()).toList();
    }

    private static Section pictures(Evidence evidence) {
        List<Figure> signals = new ArrayList<>();
        List<Page.Image> images = new ArrayList<>();
        evidence.studies().stream().flatMap(study -> study.pictures().stream()).forEach(picture -> {
            String name = picture.problem() + " " + picture.size();
            if (picture.width() <= 0) {
                signals.add(Figure.signals(name, List.of(name), picture.truth(), picture.solution()));
                return;
            }
            if (picture.truth().length > 0) {
                images.add(Page.Image.of(name + ", original", picture.truth(), picture.width()));
            }
            images.add(Page.Image.of(name + ", recovered", picture.solution(), picture.width()));
        });
        return new Section(
                "Recovered signals and images",
                List.of("The certified solution of the first instance, beside what its data were made from."),
                List.of(),
                List.of("Problem"),
                signals,
                images);
    }

    private static Table machine(Study study) {
        Table table = new Table(study.shard().count() == 1 ? "The run" : "Shard " + study.shard(), "Fact", "Value");
        study.machine().forEach(table::add);
        return table;
    }
}
