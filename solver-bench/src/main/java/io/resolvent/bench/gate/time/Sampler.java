package io.resolvent.bench.gate.time;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way to time two builds against each other. One pair of JVMs gives one sample of a benchmark. */
public interface Sampler extends AutoCloseable {
    /** One benchmark, by its name in each build. */
    record Match(String before, String after) {}

    /** The logarithm of the candidate's time over the baseline's, and the bytes that an operation allocates in each, or NaN. */
    record Sample(double logRatio, double bytesBefore, double bytesAfter) {}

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

    /** What a reader should know about how the samples were taken. */
    List<String> warnings();

    @Override
    void close();
}
