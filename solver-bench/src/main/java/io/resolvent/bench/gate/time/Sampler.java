package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.Rule;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way to time two builds against each other. One pair of JVMs gives one sample of a benchmark. */
public interface Sampler extends AutoCloseable {
    /** One benchmark, by its name in each build. */
    record Match(String before, String after) {}

    /**
     * @param logRatio the logarithm of the candidate's time over the baseline's
     * @param secondsBefore those of an operation in the baseline
     * @param bytesBefore what an operation allocates there, or NaN
     * @param logRatioOfTotals that of the processor's time for an operation, with no turn left out; or NaN
     */
    record Sample(
            double logRatio, double secondsBefore, double bytesBefore, double bytesAfter, double logRatioOfTotals) {
        public Sample(double logRatio, double secondsBefore, double bytesBefore, double bytesAfter) {
            this(logRatio, secondsBefore, bytesBefore, bytesAfter, Double.NaN);
        }

        /** The least object is added to both sides, so that nothing allocated still has a ratio. */
        public double logRatioOfBytes() {
            return Math.log((bytesAfter + Rule.OBJECT_BYTES) / (bytesBefore + Rule.OBJECT_BYTES));
        }
    }

    /** A benchmark threw. */
    final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(String message) {
            super(message);
        }
    }

    /** The benchmarks of one build that match; with no filter, those that run by default. */
    List<String> list(boolean ofBaseline, @Nullable Pattern filter);

    /** Measures a benchmark in the pair of JVMs of that number, which counts from 1, if possible to a half-width. */
    Sample sample(Match benchmark, int pair, double halfWidth);

    /** Whether the benchmarks of one pair share its JVMs, so that they are best sampled together. */
    default boolean sharesJvms() {
        return false;
    }

    /** Whether allocation is measured too. */
    default boolean weighs() {
        return false;
    }

    /** From now on, times a benchmark in turns that are long enough to hold a cost that is paid only now and then. */
    default void lengthenTurns(Match benchmark) {}

    /** Whether a benchmark that has failed does so in the baseline alone. */
    default boolean isRepaired(Match benchmark) {
        return false;
    }

    /** Why a benchmark cannot be run, if it cannot. */
    default Optional<String> obstacle(Match benchmark) {
        return Optional.empty();
    }

    /** What a reader should know about how the samples were taken. */
    List<String> warnings();

    @Override
    void close();
}
