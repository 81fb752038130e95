package io.resolvent.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.report.format.Svg;
import io.resolvent.bench.report.format.Tex;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.support.Json;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A paper's numerical section: each table, figure and image in a file of its own, and main.tex, which shows them all. */
public final class Paper {
    public static final String FOLDER = "paper/";

    /** What fits on a page, and what a reader can tell apart. */
    private static final int MOST_COLUMNS = 10;

    private static final int MOST_ROWS = 40;
    private static final int MOST_LINES = 8;

    /** A profile's own run has hundreds of figures, which belong in the report. */
    private static final int MOST_UNCHOSEN_FIGURES = 12;

    private final Studies evidence;
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final StringBuilder main = new StringBuilder(Json.resource("report/preamble.tex"));

    private Paper(Studies evidence) {
        this.evidence = evidence;
    }

    /** The files by their names. */
    public static Map<String, byte[]> of(Studies evidence) {
        Paper paper = new Paper(evidence);
        paper.introduce();
        paper.tables();
        paper.profiles();
        paper.curves();
        Gallery.all(evidence).forEach(paper::gallery);
        paper.files.put("main.tex", (paper.main + "\\end{document}\n").getBytes(UTF_8));
        return paper.files;
    }

    private void say(String paragraph) {
        main.append(Tex.text(paragraph)).append("\n\n");
    }

    /** Adds a file under a name that is safe and not taken, which it returns. */
    private String add(String name, String ending, byte[] content) {
        String stem =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z\\d]+", "-").replaceAll("(?<=.{80}).*|-$", "");
        String free = stem;
        for (int number = 2; files.containsKey(free + ending); number++) {
            free = stem + "-" + number;
        }
        files.put(free + ending, content);
        return free;
    }

    private void introduce() {
        Map<String, String> machine = evidence.studies().get(0).machine();
        say(
                "The runs were made with Resolvent on " + machine.getOrDefault("Processor", "an unknown processor")
                        + ", with " + machine.getOrDefault("JVM", "an unknown JVM")
                        + ". Tables give medians over a case's instances, and their seconds were measured by JMH. Curves are those of the first instance, with the clock read during one solve."
                        + " The certificate is a relative residual or duality gap, which is 0 only at a solution. A solve that stopped by another rule is only as near as its certificate shows.");
        new Verdicts(evidence).cautions().forEach(this::say);
    }

    private static <T> List<List<T>> chunks(List<T> items, int most) {
        return IntStream.iterate(0, from -> from < items.size(), from -> from + most)
                .mapToObj(from -> items.subList(from, Math.min(from + most, items.size())))
                .toList();
    }

    private void tables() {
        CaseTables tables = new CaseTables(evidence);
        table(
                "methods",
                tables.settings().get(0),
                2,
                "The last column counts the cases on which a convergence theorem covers the setting.");
        table("cases", tables.settings().get(1), 4, "");
        table("costs", tables.costs(), 1, CaseTables.MARKS);
        table("left-out", tables.leftOut(), 3, "");
        table(
                "measures",
                tables.measures(),
                3,
                "The rate is fitted to the last four fifths of the iterations, for the stopping rule's measure, or else the certificate.");
        tables.sweeps()
                .forEach(sweep -> table(
                        "sweep",
                        sweep,
                        1,
                        "Where every run has the same length, the row names the measure that it gives instead."));
    }

    /** A table that would not fit on a page is continued in another. */
    private void table(String name, Table table, int textColumns, String note) {
        List<List<Integer>> across = chunks(
                IntStream.range(textColumns, table.columns().size()).boxed().toList(), MOST_COLUMNS);
        String caption = table.title() + ". " + note;
        for (List<Integer> some : across.isEmpty() ? List.of(List.<Integer>of()) : across) {
            UnaryOperator<List<String>> kept = row -> Stream.concat(
                            row.stream().limit(textColumns), some.stream().map(row::get))
                    .toList();
            for (List<List<String>> rows : chunks(table.rows(), MOST_ROWS)) {
                String tex = Tex.table(
                        new Table(
                                "",
                                kept.apply(table.columns()),
                                rows.stream().map(kept).toList()),
                        textColumns);
                main.append("\\resolventtable{" + add("table-" + name, ".tex", tex.getBytes(UTF_8)) + "}{"
                        + Tex.text(caption) + "}\n\n");
                caption = table.title() + ", continued.";
            }
        }
    }

    private String figure(String name, Figure figure) {
        String stem = add("figure-" + name, ".svg", Svg.of(figure).getBytes(UTF_8));
        files.put(stem + ".dat", Tex.data(figure).getBytes(UTF_8));
        files.put(stem + ".tex", Tex.plot(figure, stem + ".dat").getBytes(UTF_8));
        return stem;
    }

    /** Panels side by side, above the legend of the one that has most lines. */
    private void row(String name, List<Figure> panels, String caption) {
        if (panels.isEmpty()) {
            return;
        }
        Figure fullest = Collections.max(
                panels, Comparator.comparingInt(panel -> panel.series().size()));
        boolean agree = panels.stream()
                        .map(panel ->
                                panel.series().stream().map(Figure.Series::name).toList())
                        .distinct()
                        .count()
                == 1;
        main.append("\\begin{resolventblock}{figure}\n");
        for (Figure panel : panels) {
            String stem =
                    figure(name + " " + panel.choices().get(panel.choices().size() - 1), panel);
            main.append(agree ? "\\resolventpanel{" : "\\resolventalone{")
                    .append(stem)
                    .append("}\n");
        }
        main.append(agree ? Tex.legend(fullest) : "")
                .append("\\caption{")
                .append(Tex.text(caption))
                .append("}\n\\end{resolventblock}\n\n");
    }

    private void profiles() {
        List<Figure> panels = Profiles.of(evidence).stream()
                .filter(figure -> figure.choices().get(0).equals(Profiles.ALL))
                .toList();
        row(
                "profile",
                panels,
                "Performance profiles over "
                        + (panels.isEmpty() ? "" : panels.get(0).title())
                        + ": the share that a method solved within a factor of the least cost of all methods. Cases of a fixed length are left out.");
    }

    private void curves() {
        List<Label> rivals = Contest.rivals(evidence);
        int left =
                evidence.studies().stream().allMatch(study -> study.entrants().isEmpty())
                        ? MOST_UNCHOSEN_FIGURES
                        : Integer.MAX_VALUE;
        for (Contest contest : Contest.all(evidence)) {
            for (String measure : contest.measures()) {
                for (List<Label> some : chunks(
                        rivals.stream()
                                .filter(entrant -> contest.trials().containsKey(entrant.method()))
                                .toList(),
                        MOST_LINES)) {
                    if (left-- == 0) {
                        say("The report has the other curves. To have them here, choose the methods.");
                        return;
                    }
                    boolean allArrive = some.stream()
                            .map(entrant -> contest.trials().get(entrant.method()))
                            .allMatch(trial ->
                                    trial != null && trial.outcomes().get(0).arrived());
                    row(
                            contest.title() + " " + measure,
                            Curves.of(contest, measure, some, rivals),
                            "The " + Curves.nameOf(measure) + " on " + contest.title() + ". Each run stops "
                                    + contest.rule() + "."
                                    + (allArrive ? "" : " A run that never does may go on beyond the axes."));
                }
            }
        }
    }

    private void gallery(Gallery gallery) {
        for (List<Figure> some : chunks(gallery.signals(), 3)) {
            row(
                    gallery.title(),
                    some,
                    "The signal of " + gallery.title() + " and its recovery, from left to right by "
                            + some.stream()
                                    .map(figure -> figure.choices().get(1))
                                    .collect(Collectors.joining("; ")) + ".");
        }
        for (List<Gallery.Exhibit> some : chunks(gallery.images(), 2 * MOST_LINES)) {
            main.append("\\begin{resolventblock}{figure}\n");
            for (Gallery.Exhibit image : some) {
                String stem = add(
                        "image-" + gallery.title() + " " + image.caption(),
                        ".png",
                        Outputs.png(image.levels(), gallery.width()));
                main.append("\\resolventimage{" + stem + ".png}{" + Tex.text(image.caption()) + "}\n");
            }
            main.append("\\caption{"
                    + Tex.text("The image of " + gallery.title() + ", and what each method had restored at its end.")
                    + "}\n\\end{resolventblock}\n\n");
        }
    }
}
