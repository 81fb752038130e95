package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.worker.Outcome;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** One setting on one instance of a case. The plan makes it, the run fills it, the store keeps it, and every table and figure is a function of a list of them. */
public record Solve(Case on, Setting setting, long seed, Outcome outcome, Time time) {
    /**
     * What JMH measured.
     *
     * @param slices the seconds that the solve took in each of its turns; none if it was not timed
     * @param settled false if the timing ended with a wide interval, or with times still falling
     * @param byMedian whether the time is the slices' median, as it is in an earlier release's study and in plain JMH's results
     */
    public record Time(double[] slices, boolean settled, boolean byMedian) {
        public static final Time NONE = new Time(new double[0], true, false);

        /** One seed's share of a score of SolveBench, whose iterations go through its seeds in turn. */
        public static Time of(Score score, long seed, boolean settled) {
            String[] seeds = score.param("seeds").split("/", -1);
            return new Time(
                    score.forks().stream()
                            .flatMapToDouble(fork -> IntStream.range(0, fork.length)
                                    .filter(i -> seeds[i % seeds.length].equals(Long.toString(seed)))
                                    .mapToDouble(i -> fork[i]))
                            .toArray(),
                    settled,
                    true);
        }

        public Time unsettled() {
            return new Time(slices, false, byMedian);
        }

        /** For slices that took turns. A shared core switches between two speeds, and two sides' medians could fall on different ones. */
        public Time byMiddleHalf() {
            return new Time(slices, settled, false);
        }
    }

    /** What tells one solve from another. */
    public record Key(Case on, Setting setting, long seed) {}

    public static Solve planned(Case on, Setting setting, long seed) {
        return new Solve(on, setting, seed, Outcome.PENDING, Time.NONE);
    }

    public Key key() {
        return new Key(on, setting, seed);
    }

    public Solve with(Outcome found) {
        return new Solve(on, setting, seed, found, time);
    }

    public Solve with(Time measured) {
        return new Solve(on, setting, seed, outcome, measured);
    }

    /** The clock holds the seconds at the points of its curves, and is empty if there is none. */
    public Solve with(Time measured, double[] clock) {
        Map<String, double[]> curves = new LinkedHashMap<>(outcome.curves());
        curves.compute(Outcome.SECONDS, (name, earlier) -> clock.length == 0 ? null : clock);
        return new Solve(on, setting, seed, outcome.with(outcome.status(), curves), measured);
    }

    public boolean hasTime() {
        return time.slices.length > 0;
    }

    /** The median of its slices, or the mean of their middle half; NaN if it was not timed. */
    public double seconds() {
        return time.byMedian ? Statistics.median(time.slices) : Statistics.midMean(time.slices);
    }

    /** One of {@link Outcome#COSTS}, as methods are compared by it. */
    public double cost(String name) {
        return switch (name) {
            case Outcome.SECONDS -> seconds();
            case Outcome.ITERATIONS -> Math.max(1, outcome.iterations());
            default -> outcome.work();
        };
    }
}
