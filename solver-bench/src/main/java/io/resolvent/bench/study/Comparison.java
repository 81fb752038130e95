package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Spec;
import io.resolvent.bench.jvm.Outcome;
import io.resolvent.bench.results.Ratio;
import java.util.function.BiFunction;

/** An inertial method against its twin, paired by instance. Ratios are inertial over twin: below 1, inertia wins. */
public record Comparison(Tier tier, Study.Trial method, Study.Trial twin, Evidence evidence) {
    /** The answer in words; the sign says whether it favours inertia. */
    public enum Answer {
        PAYS("pays", 1),
        SAVES_WORK("saves work", 1),
        CONVERGES_MORE("converges more often", 1),
        UNCLEAR("no clear effect", 0),
        TURNED_OFF("tuned to no inertia", 0),
        BOTH_FAIL("neither converged", 0),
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
        return Spec.parse(method.method()).name();
    }

    public Ratio time() {
        return ratio((trial, outcome) -> evidence.seconds(trial, outcome.seed()));
    }

    public Ratio iterations() {
        return ratio((trial, outcome) -> Math.max(1.0, outcome.iterations()));
    }

    public Ratio evaluations() {
        return ratio((trial, outcome) -> (double) outcome.evaluations());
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
        int more = Integer.compare(method.solved().size(), twin.solved().size());
        if (more != 0) {
            return more > 0 ? Answer.CONVERGES_MORE : Answer.FAILS_MORE;
        }
        if (method.solved().isEmpty()) {
            return Answer.BOTH_FAIL;
        }
        int work = Math.abs(evaluations().log()) < 0.01 ? 0 : side(evaluations());
        boolean agrees = side(time()) == work && (time().hasInterval() || Math.abs(time().log()) > 0.1);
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
