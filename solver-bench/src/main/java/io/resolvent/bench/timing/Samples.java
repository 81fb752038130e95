package io.resolvent.bench.timing;

import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.bench.results.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What sides that took turns measured. A round holds a slice of each side; a pass holds a round on each instance. A side that sat a round out has the cost NaN. */
public record Samples(List<Side.Slice[]> rounds, int instances) {
    public int passes() {
        return rounds.size() / instances;
    }

    private double logCost(int round, int side) {
        return Math.log(rounds.get(round)[side].cost());
    }

    private int sides() {
        return rounds.get(0).length;
    }

    /** The logarithm of one side's cost over another's, without the rounds that something else interrupted. */
    public double logRatio(int above, int below) {
        return Statistics.midMean(IntStream.range(0, rounds.size())
                .mapToDouble(k -> logCost(k, above) - logCost(k, below))
                .toArray());
    }

    /** The rounds in which no side's JVM compiled. */
    Samples withoutCompiling() {
        return new Samples(
                IntStream.range(1, rounds.size())
                        .filter(k -> IntStream.range(0, sides())
                                .allMatch(
                                        side -> rounds.get(k)[side].compiling() == rounds.get(k - 1)[side].compiling()))
                        .mapToObj(rounds::get)
                        .toList(),
                1);
    }

    /** The half-width of a 95% interval for the least certain side. */
    double uncertainty() {
        return IntStream.range(0, sides()).mapToDouble(this::uncertainty).max().orElseThrow();
    }

    /** The same for one side's ratio to the first. The first has that of its best known ratio, and a lone side that of its cost. */
    double uncertainty(int side) {
        if (side == 0 && sides() > 1) {
            return IntStream.range(1, sides())
                    .mapToDouble(this::uncertainty)
                    .min()
                    .orElseThrow();
        }
        IntToDoubleFunction value =
                k -> logCost(k, side) - (side == 0 || Double.isNaN(logCost(k, 0)) ? 0 : logCost(k, 0));
        double[] changes = IntStream.range(instances, rounds.size())
                .mapToDouble(k -> Math.abs(value.applyAsDouble(k) - value.applyAsDouble(k - instances)))
                .filter(Double::isFinite)
                .toArray();
        // The median change between passes is about one standard deviation, and ignores outliers as the estimate does.
        return changes.length < 2 ? POSITIVE_INFINITY : 2.4 * Statistics.median(changes) / Math.sqrt(changes.length);
    }

    /** The most that any side has gained since earlier samples, as a logarithm. */
    double gainOver(Samples earlier) {
        return IntStream.range(0, sides())
                .mapToDouble(side -> earlier.typical(side) - typical(side))
                .max()
                .orElseThrow();
    }

    /** The logarithm of a side's usual cost. */
    public double typical(int side) {
        return IntStream.range(0, instances)
                .mapToDouble(first -> Statistics.median(IntStream.range(0, passes())
                        .mapToDouble(pass -> logCost(pass * instances + first, side))
                        .toArray()))
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    /** The most milliseconds that any side's JVM has compiled for since the end of earlier samples. */
    double compilingSince(Samples earlier) {
        return IntStream.range(0, sides())
                .mapToDouble(side -> last(side).compiling() - earlier.last(side).compiling())
                .max()
                .orElseThrow();
    }

    private Side.Slice last(int side) {
        return rounds.get(rounds.size() - 1)[side];
    }

    Samples passes(int from, int to) {
        return new Samples(new ArrayList<>(rounds.subList(from * instances, to * instances)), instances);
    }
}
