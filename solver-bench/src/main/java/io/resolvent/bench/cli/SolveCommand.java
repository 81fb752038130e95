package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.ProblemFiles;
import io.resolvent.bench.catalog.RegressionData;
import io.resolvent.bench.data.AtomicFile;
import io.resolvent.bench.data.Destinations;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.data.Packing;
import io.resolvent.bench.data.Require;
import io.resolvent.bench.report.PathPage;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.CrossValidation;
import io.resolvent.bench.study.Folds;
import io.resolvent.method.Method;
import io.resolvent.problem.Regression;
import io.resolvent.solve.Auto;
import io.resolvent.solve.Progress;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Solves one problem from files.")
final class SolveCommand extends Subcommand {
    private static final long PROGRESS_NANOS = 2_000_000_000L;

    @Parameters(paramLabel = "KIND", description = "lasso, logistic, vi, game, split, denoise or qp.")
    String kind = "";

    @Mixin
    ProblemOptions problem;

    @Option(names = "--method", paramLabel = "M", description = "name:key=value,... as `list` shows. Default: auto.")
    String method = "auto";

    @Option(names = "--max-iterations", paramLabel = "N", description = "Default: 1000000.")
    int maxIterations = 1_000_000;

    @Option(names = "--time-limit", paramLabel = "S", description = "In seconds. Default: none.")
    @Nullable
    Double timeLimit;

    @Mixin
    PathOptions path;

    @Option(names = "--start", paramLabel = "FILE", description = "The starting point.")
    @Nullable
    Path start;

    @Option(names = "--iterates", paramLabel = "FILE", description = "Write every iterate as a CSV row.")
    @Nullable
    Path iterates;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Write the solution, if it converged or --tol is 0: .csv, .tsv, .json or .npy, or an image as .png, .tif or .jpg.")
    @Nullable
    Path out;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Mixin
    PluginOption plugins;

    private long lastReport = System.nanoTime();

    @Override
    public Integer call() {
        ProblemFiles files = problem.files(kind);
        Require.that(
                problem.data == null || !Files.isDirectory(Path.of(problem.data)),
                problem.data + " is a directory; solve takes a file, and run a folder");
        Method chosen =
                method.equals("auto") ? Auto.method() : plugins.install(null).method(method);
        Solver.Configured solver =
                Solver.using(chosen).tolerance(files.tolerance()).maxIterations(maxIterations);
        solver = timeLimit == null
                ? solver
                : solver.timeLimit(Duration.ofNanos((long) (1e9 * Require.nonNegative("--time-limit", timeLimit))));
        OutputFormat format = out == null ? OutputFormat.CSV : OutputFormat.of(out);
        Require.that(kind.equals("denoise") || !format.isImage(), "only denoise writes " + format);
        OutputFormat rows = iterates == null ? OutputFormat.CSV : OutputFormat.of(iterates);
        Require.that(rows == OutputFormat.CSV || rows == OutputFormat.TSV, "--iterates writes only .csv and .tsv");
        Require.that(start == null || !problem.color, "--start does not go with --color");
        requireOutputsApart(files);
        boolean isRegression = kind.equals("lasso") || kind.equals("logistic");
        path.check(isRegression, kind);
        try (AtomicFile answer = out == null ? null : new AtomicFile(out);
                AtomicFile trail = iterates == null ? null : new AtomicFile(iterates);
                AtomicFile plot = path.plot == null ? null : new AtomicFile(path.plot)) {
            // What was read is told only once all of it has been, so that bad input gets one line.
            List<String> notes = new ArrayList<>();
            Inputs inputs = new Inputs(files.dialect(), notes::add);
            RegressionData table = isRegression ? files.regression(notes::add) : null;
            ProblemFiles.Loaded loaded = table == null ? files.load(notes::add) : files.load(table, notes::add);
            solver = start == null ? solver : solver.startingAt(inputs.start(start, loaded.length()));
            double[] lambdas =
                    loaded.problem() instanceof Regression<?> regression ? path.lambdas(regression) : new double[0];
            Folds folds = table == null ? null : path.folds(table, inputs);
            CrossValidation validation = table == null || folds == null
                    ? null
                    : CrossValidation.of(
                            table,
                            solver,
                            lambdas,
                            folds,
                            problem.threads == null ? Runtime.getRuntime().availableProcessors() : problem.threads);
            List<Answer> results =
                    solve(solver.observe(progress -> watch(progress, notes, trail, rows)), loaded, lambdas);
            notes.forEach(Main::log);
            SolveOutput output = new SolveOutput(
                    files,
                    loaded,
                    method,
                    chosen.isProved(loaded.problem()),
                    lambdas,
                    results,
                    path.length != null,
                    validation);
            System.out.print(json ? output.json() : output.text());
            boolean converged = output.status() == Status.CONVERGED;
            if (trail != null) {
                trail.commit();
            }
            if (plot != null) {
                plot.append(PathPage.html(
                        lambdas, results.stream().map(Answer::solution).toList(), output::name, validation));
                plot.commit();
            }
            if (answer != null && (converged || files.tolerance() == 0)) {
                answer.append(stream -> stream.write(output.encode(format)));
                answer.commit();
            } else if (answer != null) {
                Main.log("Not converged, so nothing is written to " + out + "; --json prints the last point");
            }
            return converged ? 0 : 1;
        }
    }

    private static List<Answer> solve(Solver.Configured solver, ProblemFiles.Loaded loaded, double[] lambdas) {
        return loaded.problem() instanceof Regression<?> regression
                ? solver.solvePath(regression, lambdas).stream()
                        .map(List::of)
                        .map(Answer::of)
                        .toList()
                : List.of(
                        Answer.of(loaded.problems().stream().map(solver::solve).toList()));
    }

    /** No output may replace an input or another output. A solution may replace its start, and an image itself. */
    private void requireOutputsApart(ProblemFiles files) {
        List<Map.Entry<String, Path>> taken = new ArrayList<>(files.inputs());
        plugins.jars.forEach(jar -> taken.add(Map.entry("--plugin", jar)));
        if (path.foldsFile != null) {
            taken.add(Map.entry("--folds", Packing.fileOf(path.foldsFile)));
        }
        // An answer would leave nothing of an archive's other members.
        if (start != null && !Packing.fileOf(start).equals(start)) {
            taken.add(Map.entry("--start", Packing.fileOf(start)));
        }
        take("--iterates", iterates, taken);
        take("--plot", path.plot, taken);
        if (kind.equals("denoise") && Files.exists(files.file())) {
            taken.removeIf(file -> file.getKey().equals("--data"));
        }
        take("--out", out, taken);
    }

    private static void take(String option, @Nullable Path output, List<Map.Entry<String, Path>> taken) {
        if (output != null) {
            taken.forEach(other -> Destinations.requireApart(option, output, other.getKey(), other.getValue()));
            taken.add(Map.entry(option, output));
        }
    }

    private void watch(Progress progress, List<String> notes, @Nullable AtomicFile trail, OutputFormat rows) {
        if (!notes.isEmpty()) {
            notes.forEach(Main::log);
            notes.clear();
        }
        if (trail != null) {
            double[] x = progress.iterate();
            trail.append(Outputs.delimited(x, x.length, List.of(), rows.delimiter()));
        }
        if (System.nanoTime() - lastReport > PROGRESS_NANOS) {
            lastReport = System.nanoTime();
            Main.log("Iteration " + progress.iteration() + ", certificate "
                    + Table.number("%.2e", progress.certificate()));
        }
    }
}
