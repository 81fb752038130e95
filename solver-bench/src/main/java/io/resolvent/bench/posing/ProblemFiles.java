package io.resolvent.bench.posing;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Picture;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import io.resolvent.problem.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem in the user's files: a KIND with its options by name. A flag's value is empty.
 *
 * @param tolerance the certificate that a benchmark on it must reach
 */
public record ProblemFiles(Kind kind, Map<String, String> options, Dialect dialect, int threads, double tolerance) {
    /** For a folder of programs, on which the named methods seldom reach more. */
    public static final double PROGRAM_TOLERANCE = 1e-4;

    private static final Set<String> FILES =
            Set.of("--data", "--target", "--weights", "--penalty-factors", "--matrix", "--vector", "--trips");
    private static final Set<String> SETS = Set.of("--set", "--domain", "--range");

    /**
     * A problem with what its output needs.
     *
     * @param problems one, or for a colour image one for each channel
     * @param width the width of an image, or 1
     * @param form how an image was stored
     * @param truth the picture that was spoilt; empty if there is none
     * @param observed what was made of it
     * @param measures of a solution, by name, beyond those that the solver gives
     */
    public record Loaded(
            List<Problem> problems,
            int length,
            List<String> names,
            List<String> rowNames,
            int width,
            Picture.Form form,
            double[] truth,
            double[] observed,
            Function<double[], Map<String, Double>> measures,
            @Nullable Traffic traffic) {
        public Loaded(
                List<Problem> problems,
                int length,
                List<String> names,
                List<String> rowNames,
                int width,
                Picture.Form form) {
            this(problems, length, names, rowNames, width, form, new double[0], new double[0], x -> Map.of(), null);
        }

        Loaded(Problem problem, int length, List<String> names) {
            this(List.of(problem), length, names, List.of(), 1, Picture.Form.PLAIN);
        }

        public Problem problem() {
            return problems.get(0);
        }
    }

    public ProblemFiles {

        for (String option : options.keySet()) {
            Require.that(
                    kind.options.contains(option)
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
            throw new WrongInput(kind + " needs " + option);
        }
        return value;
    }

    double number(String option) {
        return Double.parseDouble(need(option));
    }

    /** The option that names the problem's main file. */
    public String mainOption() {
        return kind.options.get(0);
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
        if (kind == Kind.TRAFFIC && has("--data") && !has("--trips")) {
            inputs.add(Map.entry("--trips", Loaders.tripsBeside(file())));
        }
        return inputs;
    }

    public Loaded load(Consumer<String> log) {
        return kind.loader.apply(this, new Inputs(dialect, log));
    }
}
