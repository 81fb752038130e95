package io.resolvent.bench.gate;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way to time two jars against each other. One pair of JVMs gives one sample of each benchmark. */
interface Sampler {
    /** The benchmarks of one jar that match; with no filter, those that run by default. */
    List<String> list(Path jar, @Nullable Pattern filter);

    /** Runs pair number {@code pair}, and reports the results of the given benchmarks. */
    void sample(List<String> benchmarks, int pair, Tally tally);
}
