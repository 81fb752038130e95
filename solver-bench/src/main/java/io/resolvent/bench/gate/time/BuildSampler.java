package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.support.Waits;
import java.time.Duration;
import java.util.List;

/** A sampler of two real builds, whose benchmarks can also be run alone to be watched. */
public interface BuildSampler extends Sampler {
    /** The flags are for every JVM that measures. JMH's options choose among its own benchmarks, so they rule out our cases. */
    static BuildSampler of(Build baseline, Build candidate, List<String> flags, List<String> jmhOptions) {
        return baseline.isResolvent() && candidate.isResolvent() && jmhOptions.isEmpty()
                ? new ResolventSampler(baseline, candidate, flags)
                : new ForeignSampler(baseline, candidate, flags, jmhOptions);
    }

    Build build(boolean ofBaseline);

    /** Runs a benchmark for a while in a fresh JVM with more flags, which then exits. Several threads may do so at once. */
    void runAlone(boolean ofBaseline, String id, List<String> moreFlags, Duration duration);

    @Override
    default boolean isRepaired(Match benchmark) {
        return runs(false, benchmark.after()) && !runs(true, benchmark.before());
    }

    private boolean runs(boolean ofBaseline, String id) {
        try {
            runAlone(ofBaseline, id, List.of(), Waits.of(1));
            return true;
        } catch (Child.Lost | Failure failed) {
            return false;
        }
    }

    /** A benchmark of the candidate, as JMH's results name it. */
    Score.Subject subject(String id);

    /** What one pair usually takes for one benchmark, compiling included. */
    Duration usualSample();
}
