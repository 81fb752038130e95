package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.worker.Outcome;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An inertial setting against its twin on one case. Ratios are inertial over twin: below 1, inertia wins.
 *
 * @param twinSeconds the twin's mean over the instances that it solved, as is the next
 */
public record Comparison(
        Study.Pair pair,
        Ratio time,
        Ratio iterations,
        Ratio evaluations,
        boolean isSettled,
        Effect verdict,
        double twinSeconds,
        double twinEvaluations) {
    /**
     * Pairs the solves by instance. A ratio is the geometric mean over the instances that both solved. There is none where one
     * solved more, since the instances that are left would flatter the other.
     */
    public static Comparison of(Study.Pair pair, Solves method, Solves twin) {
        Ratio time = time(method, twin);
        Ratio evaluations = ratio(method, twin, Outcome.EVALUATIONS);
        boolean isSettled = !method.isUnsettled() && !twin.isUnsettled();
        // A budget may have let one try more instances, or cut one off.
        Solves mine =
                method.ended().where(solve -> twin.ended().of(solve.seed()).isPresent());
        Solves twins = twin.ended().where(solve -> mine.of(solve.seed()).isPresent());
        int more = mine.solved().count() - twins.solved().count();
        Effect verdict;
        if (pair.method().equals(pair.twin())) {
            verdict = Effect.TURNED_OFF;
        } else if (mine.isEmpty()) {
            verdict = Effect.CUT_OFF;
        } else if (more != 0) {
            verdict = more > 0 ? Effect.CONVERGES_MORE : Effect.FAILS_MORE;
        } else {
            verdict = mine.solved().isEmpty() ? Effect.BOTH_FAIL : Effect.of(evaluations, time, isSettled);
        }
        return new Comparison(
                pair,
                more == 0 ? time : Ratio.NONE,
                more == 0 ? ratio(method, twin, Outcome.ITERATIONS) : Ratio.NONE,
                more == 0 ? evaluations : Ratio.NONE,
                isSettled,
                verdict,
                Statistics.mean(twin.solved().values(Solve::seconds)),
                Statistics.mean(
                        twin.solved().values(solve -> (double) solve.outcome().evaluations())));
    }

    /** −1 if it was shown to take less time, 1 if more, and otherwise 0. */
    public int timeSide() {
        return Effect.shownSide(time, isSettled);
    }

    public Case on() {
        return pair.on();
    }

    public ParameterSource source() {
        return pair.source();
    }

    private static <T> Stream<T> onBoth(Solves method, Solves twin, BiFunction<Solve, Solve, T> figure) {
        Solves solved = twin.solved();
        return method.solved().all().stream()
                .flatMap(mine -> solved.of(mine.seed()).map(other -> figure.apply(mine, other)).stream());
    }

    private static Ratio ratio(Solves method, Solves twin, String cost) {
        return Ratio.ofPairs(onBoth(method, twin, (mine, other) -> Math.log(mine.cost(cost) / other.cost(cost)))
                .mapToDouble(log -> log)
                .toArray());
    }

    /** On a single instance, the interval is that of its slices. */
    private static Ratio time(Solves method, Solves twin) {
        List<double[]> timed = onBoth(
                        method,
                        twin,
                        (mine, other) ->
                                logRatios(mine.time().slices(), other.time().slices()))
                .filter(logs -> logs.length > 0)
                .toList();
        Ratio ratio =
                Ratio.ofPairs(timed.stream().mapToDouble(Statistics::midMean).toArray());
        if (timed.size() != 1) {
            return ratio;
        }
        Ratio spread = Ratio.ofPairs(timed.get(0));
        return new Ratio(ratio.log(), spread.standardError(), spread.degreesOfFreedom());
    }

    /** Slices that took turns pair up; others give one ratio. */
    private static double[] logRatios(double[] above, double[] below) {
        if (above.length == below.length) {
            return IntStream.range(0, above.length)
                    .mapToDouble(i -> Math.log(above[i] / below[i]))
                    .toArray();
        }
        return DoubleStream.of(Math.log(Statistics.median(above) / Statistics.median(below)))
                .filter(Double::isFinite)
                .toArray();
    }
}
