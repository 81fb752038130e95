package io.resolvent.tests.method;

import static io.resolvent.tests.Fixtures.using;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Listed;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Solver;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The catalogue's methods, at their defaults and their published settings. */
public final class EveryMethod {
    /** These converge at about the rate 1/k, even where the others do so linearly. */
    private static final Set<String> SUBLINEAR =
            Set.of("inertial-like-min-norm", "viscosity", "fast-km", "fast-reflected", "anchored");

    private EveryMethod() {}

    public static List<String> on(Problem problem) {
        return Catalog.builtIn().methods().stream()
                .flatMap(method -> Stream.of(method.name(), method.published().toString()))
                .distinct()
                .filter(method -> applies(method, problem))
                .toList();
    }

    public static List<String> fastOn(Problem problem) {
        return on(problem).stream().filter(method -> !isSublinear(method)).toList();
    }

    public static boolean isSublinear(String method) {
        return SUBLINEAR.contains(Setting.parse(method).name());
    }

    /** Only a refusal that says what the method needs counts. Any other exception is a broken method, and fails the test. */
    public static boolean applies(String method, Problem problem) {
        Solver.Configured solver = using(method).maxIterations(0);
        try {
            solver.solve(problem);
            return true;
        } catch (IllegalArgumentException refused) {
            if (!refused.getMessage().matches("[\\w -]+ (needs an? |would ignore the equilibrium).*")) {
                throw refused;
            }
            return false;
        }
    }

    /** So many draws, and then the defaults, which alone are proved where a theorem allows no inertia. */
    public static Stream<String> draws(Listed method, Random random, int count) {
        return Stream.concat(Stream.generate(() -> draw(method, random)).limit(count), Stream.of(method.name()));
    }

    /** A setting from the ranges that tuning searches, with the low ends of inertia, where the proofs are, favoured. */
    public static String draw(Listed method, Random random) {
        Map<String, String> keys = new TreeMap<>(method.ranges());
        keys.replaceAll((key, range) -> {
            double[] ends = Pattern.compile("\\.\\.")
                    .splitAsStream(range.replace("/L", ""))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return (ends[0] + (ends[1] - ends[0]) * Math.pow(random.nextDouble(), key.startsWith("alpha") ? 3 : 1))
                    + (range.endsWith("/L") ? "/L" : "");
        }); // A published sequence, such as the cap on inertia, has no range.
        method.published()
                .keys()
                .forEach((key, value) -> keys.computeIfAbsent(key, absent -> value.contains("k") ? value : null));
        return new Setting(method.name(), keys).toString();
    }
}
