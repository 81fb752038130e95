package io.resolvent.bench.catalog;

import io.resolvent.bench.data.Dataset;
import io.resolvent.bench.data.Dialect;
import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Names;
import io.resolvent.bench.data.Packing;
import io.resolvent.bench.data.Picture;
import io.resolvent.bench.data.ProgramFile;
import io.resolvent.bench.data.Require;
import io.resolvent.bench.data.Selection;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.Denoising;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Regression;
import io.resolvent.problem.Split;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem in the user's files: a KIND with its options by name. A flag's value is empty.
 *
 * @param tolerance the certificate that a benchmark on it must reach
 */
public record ProblemFiles(String kind, Map<String, String> options, Dialect dialect, int threads, double tolerance) {
    /** For a folder of programs, on which the named methods seldom reach more. */
    public static final double PROGRAM_TOLERANCE = 1e-4;

    private static final Set<String> FILES =
            Set.of("--data", "--target", "--weights", "--penalty-factors", "--matrix", "--vector");
    private static final Set<String> SETS = Set.of("--set", "--domain", "--range");
    private static final String REGRESSION =
            "--data --target --drop --lambda --lambda-ratio --l2 --positive --intercept --standardize --missing --weights --penalty-factors --unpenalized";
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
            "--data --lambda --color",
            "qp",
            "--data");

    /**
     * A problem with what its output needs.
     *
     * @param problems one, or for a colour image one for each channel
     * @param width the width of an image, or 1
     * @param deep whether an image has more than 8 bits
     */
    public record Loaded(
            List<Problem> problems, int length, List<String> names, List<String> rowNames, int width, boolean deep) {
        Loaded(Problem problem, int length, List<String> names) {
            this(List.of(problem), length, names, List.of(), 1, false);
        }

        public Problem problem() {
            return problems.get(0);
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

    String need(String option) {
        String value = options.get(option);
        if (value == null) {
            throw new IllegalArgumentException(kind + " needs " + option);
        }
        return value;
    }

    double number(String option) {
        return Double.parseDouble(need(option));
    }

    /** The option that names the problem's main file. */
    String mainOption() {
        return OPTIONS.getOrDefault(kind, "").startsWith("--data") ? "--data" : "--matrix";
    }

    public Path file() {
        return Path.of(need(has("--data") ? "--data" : mainOption()));
    }

    /** Every file that is read, with the option that names it, alone or in the description of a set. */
    public List<Map.Entry<String, Path>> inputs() {
        List<Map.Entry<String, Path>> inputs = new ArrayList<>();
        options.forEach((option, value) -> {
            Stream<String> names = SETS.contains(option)
                    ? Arrays.stream(value.substring(value.indexOf(':') + 1).split(",", -1))
                    : Stream.of(value).filter(name -> FILES.contains(option));
            names.filter(name -> RegressionData.asFile(name) != null)
                    .forEach(name -> inputs.add(Map.entry(option, Packing.fileOf(Path.of(name)))));
        });
        return inputs;
    }

    public Loaded load(Consumer<String> log) {
        Inputs inputs = new Inputs(dialect, log);
        if (kind.equals("lasso") || kind.equals("logistic")) {
            return load(regression(log), false, log);
        }
        if (kind.equals("qp")) {
            ProgramFile read = inputs.program(file());
            return new Loaded(List.of(read.program()), read.names().size(), read.names(), read.rowNames(), 1, false);
        }
        if (kind.equals("denoise")) {
            return denoising(inputs);
        }
        Dataset data = kind.equals("vi")
                ? inputs.joined(file(), List.of(), Selection.Cells.NUMBERS, Path.of(need("--vector")))
                : inputs.dataset(file(), Selection.ALL);
        Matrix matrix = data.matrix().withThreads(threads);
        int m = matrix.rows();
        int n = matrix.columns();
        if (kind.equals("vi") && m != n) {
            throw new InputException(file(), "shapes do not agree: the matrix must be square, not " + m + " x " + n);
        }
        return switch (kind) {
            case "vi" ->
                new Loaded(
                        Inclusion.affine(SetParser.parse(need("--set"), n, inputs), matrix, data.target()),
                        n,
                        List.of());
            case "game" -> new Loaded(Game.of(matrix), m + n, List.of());
            default ->
                new Loaded(
                        Split.of(
                                SetParser.parse(need("--domain"), n, inputs),
                                matrix,
                                SetParser.parse(need("--range"), m, inputs)),
                        n,
                        List.of());
        };
    }

    private Loaded denoising(Inputs inputs) {
        Picture read = inputs.picture(file());
        Picture picture = has("--color") ? read : read.grey();
        if (picture.channels().stream().flatMapToDouble(Arrays::stream).anyMatch(level -> level < -1 || level > 2)) {
            inputs.log()
                    .accept(
                            "warning: its levels lie far outside [0, 1], which is all that an image file can hold; .npy and CSV keep them");
        }
        return new Loaded(
                IntStream.range(0, picture.channels().size())
                        .<Problem>mapToObj(c -> Denoising.of(picture.channel(c), number("--lambda")))
                        .toList(),
                picture.height() * picture.width(),
                List.of(),
                List.of(),
                picture.width(),
                picture.deep());
    }

    public RegressionData regression(Consumer<String> log) {
        Require.that(!has("--lambda") || !has("--lambda-ratio"), "give --lambda or --lambda-ratio, not both");
        return RegressionData.read(this, new Inputs(dialect, log));
    }

    /** By default, cross-validation goes as far down as glmnet does: further where there are as many rows as columns. */
    public Loaded load(RegressionData read, boolean crossValidates, Consumer<String> log) {
        Regression<?> problem = read.problem(read.data(), threads);
        Matrix matrix = read.data().matrix();
        String usual = crossValidates && matrix.rows() >= matrix.columns() ? "0.0001" : "0.01";
        problem = has("--lambda")
                ? problem.withLambda(number("--lambda"))
                : problem.withLambdaRatio(Double.parseDouble(options.getOrDefault("--lambda-ratio", usual)));
        if (!has("--lambda") && !has("--lambda-ratio")) {
            log.accept("No lambda given: using --lambda-ratio " + usual);
        }
        return new Loaded(problem, matrix.columns(), read.data().names());
    }
}
