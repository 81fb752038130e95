package io.resolvent.bench.papers;

import io.resolvent.bench.report.Report;
import io.resolvent.bench.report.format.Csv;
import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.report.format.Page;
import io.resolvent.bench.report.format.Svg;
import io.resolvent.bench.support.Names;
import io.resolvent.bench.support.OutputFolder;
import io.resolvent.bench.support.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs the papers' experiments, and writes their tables, plots and page. */
public final class Papers {
    private static final Map<String, IntFunction<List<Experiment>>> ALL = new TreeMap<>(Map.of(
            "cholamjiak-hieu-muu",
            CholamjiakHieuMuu::experiments,
            "dong-fang-wang",
            rows -> DongFangWang.experiments(),
            "jolaoso-mebawondu-mewomo",
            JolaosoMebawonduMewomo::experiments,
            "tang-zhang",
            rows -> TangZhang.experiments(),
            "zhang-dong-chen",
            ZhangDongChen::experiments));

    private Papers() {}

    /** The papers that a name or its initials select; all of them if there is none. */
    public static List<String> select(@Nullable String name) {
        List<String> chosen = ALL.keySet().stream()
                .filter(paper -> name == null
                        || name.equalsIgnoreCase(paper)
                        || name.equalsIgnoreCase(paper.replaceAll("(\\w)\\w*-?", "$1")))
                .toList();
        Require.that(!chosen.isEmpty(), Names.unknown("paper", String.valueOf(name), ALL.keySet()));
        return chosen;
    }

    /** A table that grows in size is cut after so many rows. */
    public static List<Experiment> run(String paper, int mostRows) {
        return Objects.requireNonNull(ALL.get(paper)).apply(mostRows);
    }

    public static void write(List<Experiment> experiments, OutputFolder folder) {
        List<Page.Section> sections = experiments.stream()
                .map(e -> new Page.Section(
                        e.title(), List.of(e.setup()), e.tables(), List.of("Figure"), e.figures(), List.of()))
                .toList();
        Map<String, String> files = new LinkedHashMap<>();
        files.put(Report.FILE, new Page("The papers' experiments, beside ours", sections).html());
        for (Experiment experiment : experiments) {
            files.put(experiment.id() + ".csv", Csv.of(experiment.table()));
            experiment.tables().stream()
                    .skip(1)
                    .forEach(times -> files.put(experiment.id() + "-cpu-time.csv", Csv.of(times)));
            for (Figure figure : experiment.figures()) {
                String name = figure.title()
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9]+", "-")
                        .replaceAll("-$", "");
                files.put(experiment.id() + "-" + name + ".svg", Svg.of(figure));
            }
        }
        folder.claim(files.keySet());
        files.forEach(folder::write);
    }
}
