package io.resolvent.bench.catalog;

import io.resolvent.bench.formula.Algorithm;
import io.resolvent.bench.formula.FormulaFile;
import io.resolvent.bench.support.Json;
import io.resolvent.method.Method;
import io.resolvent.method.Step;
import io.resolvent.problem.Monotonicity;
import io.resolvent.problem.Problem;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The formulas in the jar: the rivals that exist only as formulas, and the formula of each built-in method that the notation can state. */
final class Shipped {
    private static final String FILE = "formulas/methods.toml";
    private static final Map<String, Algorithm> ALL =
            FormulaFile.parse(Path.of(FILE), Json.resource(FILE)).algorithms().stream()
                    .collect(Collectors.toMap(algorithm -> algorithm.text.name(), algorithm -> algorithm));

    private Shipped() {}

    static Optional<Algorithm> named(String name) {
        return Optional.ofNullable(ALL.get(name));
    }

    /** A rival, whose theorem needs a monotone F, λL below a bound, and perhaps more. */
    static Method rival(String name, Keys keys, double bound, BiPredicate<ToDoubleFunction<String>, Problem> also) {
        Algorithm algorithm = named(name).orElseThrow();
        Function<String, String> text =
                key -> keys.text(key, algorithm.text.parameters().getOrDefault(key, ""));
        Step step = keys.step(algorithm.text.parameters().getOrDefault("step", ""));
        ToDoubleFunction<String> number =
                key -> KeyValues.isNumber(text.apply(key)) ? Double.parseDouble(text.apply(key)) : Double.NaN;
        return algorithm.at(
                keys.texts(algorithm.text.parameters()),
                problem -> problem.monotonicity() == Monotonicity.MONOTONE
                        && step.timesLipschitz(problem) < bound
                        && also.test(number, problem));
    }
}
