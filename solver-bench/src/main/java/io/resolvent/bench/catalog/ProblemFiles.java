package io.resolvent.bench.catalog;

import io.resolvent.bench.data.Dataset;
import io.resolvent.bench.data.Dialect;
import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Names;
import io.resolvent.bench.data.ProgramFile;
import io.resolvent.bench.data.Require;
import io.resolvent.bench.data.Selection;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.Denoising;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Lasso;
import io.resolvent.problem.Logistic;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Regression;
import io.resolvent.problem.Split;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * A problem in the user's files: a KIND with its options by name. A flag's value is empty.
 *
 * @param tolerance the certificate that a benchmark on it must reach
 */
public record ProblemFiles(String kind, Map<String, String> options, Dialect dialect, int threads, double tolerance) {
    /** For a folder of programs, on which the named methods seldom reach more. */
    public static final double PROGRAM_TOLERANCE = 1e-4;

    private static final String REGRESSION =
            "--data --target --drop --lambda --lambda-ratio --l2 --positive --intercept --standardize";
    private static final Map<String, String> OPTIONS = Map.of(
            "lasso",
            REGRESSION,
            "logistic",
            REGRESSION,
            "vi",
            "--matrix --vector --set",
            "game",
            "--matrix",
            "split",
            "--matrix --domain --range",
            "denoise",
            "--data --lambda",
            "qp",
            "--data");

    /**
     * A problem with what its output needs.
     *
     * @param width the width of an image, or 1
     */
    public record Loaded(Problem problem, int length, List<String> names, int width, List<String> rowNames) {
        Loaded(Problem problem, int length, List<String> names, int width) {
            this(problem, length, names, width, List.of());
        }
    }

    public ProblemFiles {
        Require.that(
                OPTIONS.containsKey(kind),
                OPTIONS.containsKey(kind)
                        ? ""
                        : Names.unknown("kind of problem", kind, new TreeSet<>(OPTIONS.keySet())));
        for (String option : options.keySet()) {
            Require.that(
                    List.of(OPTIONS.getOrDefault(kind, "").split(" ", -1)).contains(option)
                            || (option.equals("--data")
                                    && Files.isDirectory(Path.of(options.getOrDefault(option, "")))),
                    option + " does not apply to " + kind);
        }
    }

    public boolean has(String option) {
        return options.containsKey(option);
    }

    private String need(String option) {
        String value = options.get(option);
        if (value == null) {
            throw new IllegalArgumentException(kind + " needs " + option);
        }
        return value;
    }

    private double number(String option) {
        return Double.parseDouble(need(option));
    }

    /** The option that names the problem's main file. */
    String mainOption() {
        return OPTIONS.getOrDefault(kind, "").startsWith("--data") ? "--data" : "--matrix";
    }

    Path file() {
        return Path.of(need(has("--data") ? "--data" : mainOption()));
    }

    public Loaded load(Consumer<String> log) {
        Inputs inputs = new Inputs(dialect, log);
        if (kind.equals("lasso") || kind.equals("logistic")) {
            return regression(inputs);
        }
        if (kind.equals("qp")) {
            ProgramFile read = inputs.program(file());
            return new Loaded(read.program(), read.names().size(), read.names(), 1, read.rowNames());
        }
        Matrix matrix = inputs.matrix(file()).withThreads(threads);
        int m = matrix.rows();
        int n = matrix.columns();
        if (kind.equals("vi") && m != n) {
            throw new InputException(file(), "shapes do not agree: the matrix must be square, not " + m + " x " + n);
        }
        return switch (kind) {
            case "vi" ->
                new Loaded(
                        Inclusion.affine(
                                SetParser.parse(need("--set"), n, inputs),
                                matrix,
                                inputs.vector(Path.of(need("--vector")), n)),
                        n,
                        List.of(),
                        1);
            case "game" -> new Loaded(Game.of(matrix), m + n, List.of(), 1);
            case "split" ->
                new Loaded(
                        Split.of(
                                SetParser.parse(need("--domain"), n, inputs),
                                matrix,
                                SetParser.parse(need("--range"), m, inputs)),
                        n,
                        List.of(),
                        1);
            default -> new Loaded(Denoising.of(matrix, number("--lambda")), m * n, List.of(), n);
        };
    }

    private Loaded regression(Inputs inputs) {
        Require.that(!has("--lambda") || !has("--lambda-ratio"), "give --lambda or --lambda-ratio, not both");
        String target = options.get("--target");
        boolean inFile = target != null && Files.exists(Path.of(target)) && !Files.isDirectory(Path.of(target));
        List<String> drop = has("--drop") ? List.of(need("--drop").split(",", -1)) : List.of();
        Dataset data = inputs.dataset(file(), new Selection(!inFile, inFile ? null : target, drop));
        Matrix matrix = data.matrix().withThreads(threads);
        double[] b = inFile ? inputs.vector(Path.of(need("--target")), matrix.rows()) : data.target();
        Regression<?> problem = kind.equals("lasso") ? Lasso.of(matrix, b, 0) : Logistic.of(matrix, b, 0);
        problem = has("--l2") ? problem.withL2(number("--l2")) : problem;
        problem = has("--positive") ? problem.positive() : problem;
        problem = has("--intercept") ? problem.withIntercept() : problem;
        problem = has("--standardize") ? problem.standardized() : problem;
        problem = has("--lambda")
                ? problem.withLambda(number("--lambda"))
                : problem.withLambdaRatio(has("--lambda-ratio") ? number("--lambda-ratio") : 0.01);
        if (!has("--lambda") && !has("--lambda-ratio")) {
            inputs.log().accept("No lambda given: using --lambda-ratio 0.01");
        }
        return new Loaded(problem, matrix.columns(), data.names(), 1);
    }
}
