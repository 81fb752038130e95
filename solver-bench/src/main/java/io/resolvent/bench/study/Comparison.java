package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.worker.Outcome;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An inertial method against its twin, paired by instance. Ratios are inertial over twin: below 1, inertia wins. */
public record Comparison(ParameterSource tier, Study.Trial method, Study.Trial twin, Studies evidence) {
    /** The answer in words; the sign says whether it favours inertia. */
    public enum Answer {
        PAYS("pays", 1),
        SAVES_WORK("saves work", 1),
        CONVERGES_MORE("converges more often", 1),
        UNCLEAR("no clear effect", 0),
        TURNED_OFF("tuned to no inertia", 0),
        BOTH_FAIL("neither converged", 0),
        CUT_OFF("cut off by the budget", 0),
        ADDS_WORK("adds work", -1),
        COSTS("costs", -1),
        FAILS_MORE("fails more often", -1);

        public final String words;
        public final int sign;

        Answer(String words, int sign) {
            this.words = words;
            this.sign = sign;
        }
    }

    public String name() {
        return Setting.parse(method.method()).name();
    }

    /** Over the instances that both were timed on; on a single one, over its slices. */
    public Ratio time() {
        List<double[]> timed = method.solved().stream()
                .map(outcome ->
                        logRatios(evidence.slices(method, outcome.seed()), evidence.slices(twin, outcome.seed())))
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

    public boolean isUnsettled() {
        return method.unsettled() || twin.unsettled();
    }

    /** The instances on which both came to an end. A budget may have let one try more, or cut one off. */
    private static Stream<Outcome> shared(Study.Trial trial, Study.Trial other) {
        return trial.outcomes().stream()
                .filter(mine -> !mine.wasCutOff()
                        && other.outcomes().stream()
                                .anyMatch(theirs -> theirs.seed() == mine.seed() && !theirs.wasCutOff()));
    }

    private static long solvedOfShared(Study.Trial trial, Study.Trial other) {
        return shared(trial, other).filter(Outcome::arrived).count();
    }

    public Ratio iterations() {
        return ratio((trial, outcome) -> Math.max(1.0, outcome.iterations()));
    }

    /** Where F = 0 a step evaluates nothing, so it counts as one. */
    public Ratio evaluations() {
        return ratio((trial, outcome) -> (double) Math.max(outcome.evaluations(), outcome.iterations()));
    }

    private Ratio ratio(BiFunction<Study.Trial, Outcome, Double> cost) {
        return Ratio.ofPairs(method.solved().stream()
                .flatMapToDouble(mine -> twin.solved().stream()
                        .filter(other -> other.seed() == mine.seed())
                        .mapToDouble(other -> Math.log(cost.apply(method, mine) / cost.apply(twin, other))))
                .toArray());
    }

    /**
     * Evaluations decide the direction, since they have no noise. Time must agree before inertia is said to pay or cost,
     * and a work ratio within 1% of 1 counts as none.
     */
    public Answer answer() {
        if (method.method().equals(twin.method())) {
            return Answer.TURNED_OFF;
        }
        if (shared(method, twin).findAny().isEmpty()) {
            return Answer.CUT_OFF;
        }
        int more = Long.compare(solvedOfShared(method, twin), solvedOfShared(twin, method));
        if (more != 0) {
            return more > 0 ? Answer.CONVERGES_MORE : Answer.FAILS_MORE;
        }
        if (solvedOfShared(method, twin) == 0) {
            return Answer.BOTH_FAIL;
        }
        int work = Math.abs(evaluations().log()) < 0.01 ? 0 : side(evaluations());
        boolean agrees =
                !isUnsettled() && side(time()) == work && (time().hasInterval() || Math.abs(time().log()) > 0.1);
        return work == 0
                ? Answer.UNCLEAR
                : work < 0 ? (agrees ? Answer.PAYS : Answer.SAVES_WORK) : agrees ? Answer.COSTS : Answer.ADDS_WORK;
    }

    private static int side(Ratio ratio) {
        return !ratio.hasInterval()
                ? (int) Math.signum(ratio.log())
                : ratio.upper(0.025) < 1 ? -1 : ratio.lower(0.025) > 1 ? 1 : 0;
    }
}
