package io.resolvent.bench.catalog;

import io.resolvent.bench.data.Dialect;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.posing.Quality;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Vectors;
import io.resolvent.method.Method;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Model;
import io.resolvent.solve.Progress;
import io.resolvent.solve.Solver;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One problem of a {@link Case}, ready for any method: its start, its stopping rule and what is measured on it. */
public final class Instance {
    /** Taken on the method's iterate. All other measures are taken on its answer, which is feasible. */
    public static final String ERROR = "error";

    public static final String STEP = "step";
    private static final int MOST_ITERATIONS = 1_000_000;

    public final Case of;
    public final Problem problem;
    public final Stop stop;
    private final Family family;
    private final String size;
    private final long seed;
    private final double shift;
    private final double @Nullable [] start;

    /** Makes the problem and estimates its norm, which is preparation that all methods share. */
    public Instance(Catalog catalog, Case of, long seed) {
        this.of = of;
        this.seed = seed;
        family = catalog.family(of.family());
        size = of.size().equals("smallest") ? family.sizes().get(0) : of.size();
        shift = of.options().shift();
        stop = Objects.requireNonNullElse(of.options().stop(), Stop.certificate(family.tolerance()));
        problem = Moved.by(shift, family.create(size, seed));
        problem.lipschitz();
        Start given = of.options().start();
        start = given == null
                ? null
                : Moved.by(shift, given.point(length(problem), seed, new Inputs(Dialect.DETECT, note -> {})));
    }

    static int length(Problem problem) {
        Model model = problem.open(null);
        return model.solution(model.defaultStart()).length;
    }

    /** Whether a seed changes anything: the start, or what F and the resolvent do at a point. */
    public static boolean dependsOnSeed(Family family, Case.Options options) {
        try {
            return (options.start() != null && options.start().isRandom())
                    || !Arrays.deepEquals(probe(family, 1), probe(family, 2));
        } catch (RuntimeException broken) {
            // Its solves will say what is wrong.
            return true;
        }
    }

    private static double[][] probe(Family family, long seed) {
        Model model = family.create(family.sizes().get(0), seed).open(null);
        double[] x = Instances.gaussian(Instances.random(0), model.dimension());
        double[] value = new double[x.length];
        model.backward(1, x, x);
        model.forward(x, value);
        return new double[][] {model.defaultStart(), x, value};
    }

    /** It does not apply a user's stopping rule, for which see {@link #rule}. */
    public Solver.Configured solver(Method method) {
        int most = of.options().maxIterations() > 0
                ? of.options().maxIterations()
                : of.hasFixedLength() ? (int) stop.bound() : MOST_ITERATIONS;
        Solver.Configured solver =
                Solver.using(method).tolerance(stop.tolerance()).maxIterations(most);
        return start == null ? solver : solver.startingAt(start);
    }

    /** An oracle of its own, whose work no solve is charged with. */
    public CachingOracle oracle() {
        return new CachingOracle(problem, start, null, stop.tolerance());
    }

    public double[] firstIterate() {
        CachingOracle oracle = oracle();
        return oracle.model().decode(oracle.start());
    }

    /** The user's stopping rule, for one solve. */
    public Predicate<Progress> rule() {

        return stop.isCertified() ? progress -> false : stop.test(firstIterate(), error(family, size, seed, shift));
    }

    /** The distance to the nearest known solution. */
    public static ToDoubleFunction<double[]> error(Family family, String size, long seed, double shift) {
        List<double[]> solutions = family.solutions(size, seed).stream()
                .map(solution -> Moved.by(shift, solution))
                .toList();
        return x -> solutions.stream()
                .mapToDouble(solution -> Vectors.distance(Arrays.copyOf(x, solution.length), solution))
                .min()
                .orElse(Double.NaN);
    }

    public boolean recoversAPicture() {
        return !of.isPlain() && family.truth(size, seed).length > 0;
    }

    /** The measures asked for, or else the usual ones that the problem has, with that of the stopping rule. The step's is a placeholder. */
    public Map<String, ToDoubleFunction<double[]>> measures() {
        if (of.isPlain()) {
            return Map.of();
        }
        Map<String, ToDoubleFunction<double[]>> offered = offered();
        Set<String> wanted = new LinkedHashSet<>(of.options().measures());
        if (wanted.isEmpty()) {
            wanted.addAll(offered.keySet());
            wanted.removeAll(List.of(STEP, "objective", "mse", offered.containsKey("psnr") ? "snr" : ""));
        }
        if (!stop.isCertified() && !of.hasFixedLength()) {
            wanted.add(stop.rule() == Stop.Rule.STEP ? STEP : ERROR);
        }
        wanted.remove("certificate");
        for (String name : wanted) {
            Require.that(
                    offered.containsKey(name),
                    of.problem() + " has no measure " + InputException.quote(name)
                            + (name.equals(ERROR) ? ", since its solution is not known" : "") + "; it has "
                            + String.join(", ", offered.keySet()));
        }
        offered.keySet().retainAll(wanted);
        return offered;
    }

    private Map<String, ToDoubleFunction<double[]>> offered() {
        Map<String, ToDoubleFunction<double[]>> unmoved = new LinkedHashMap<>();
        double[] truth = family.truth(size, seed);
        int width = family.imageWidth(size);
        if (truth.length > 0) {
            unmoved.put("mse", x -> Quality.mse(x, truth));
            unmoved.put("snr", x -> Quality.snr(x, truth));
        }
        if (truth.length > 0 && width > 0) {
            unmoved.put("psnr", x -> Quality.psnr(x, truth));
            unmoved.put("ssim", x -> Quality.ssim(x, truth, width));
        }
        Model model = (shift == 0 ? problem : family.create(size, seed)).open(null);
        Evaluation at = new Evaluation(model.dimension());
        ToDoubleFunction<double[]> objective = x -> {
            System.arraycopy(model.encode(x), 0, at.point, 0, at.point.length);
            model.evaluate(at);
            return model.objective(at);
        };
        if (!Double.isNaN(objective.applyAsDouble(model.solution(model.defaultStart())))) {
            unmoved.put("objective", objective);
        }
        unmoved.putAll(new TreeMap<>(family.measures(size, seed)));
        Map<String, ToDoubleFunction<double[]>> offered = new LinkedHashMap<>();
        if (!family.solutions(size, seed).isEmpty()) {
            offered.put(ERROR, error(family, size, seed, shift));
        }
        offered.put(STEP, x -> Double.NaN);
        unmoved.forEach((name, measure) -> offered.putIfAbsent(name, x -> measure.applyAsDouble(Moved.by(-shift, x))));
        return offered;
    }
}
