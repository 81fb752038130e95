package io.resolvent.bench.results;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One benchmark's stored result, as seconds per operation whatever its mode and unit.
 *
 * @param forks each fork's measurement iterations; empty in CSV, which has no raw data
 * @param relativeError JMH's own 99.9% error over the score, or NaN
 */
public record Score(
        String benchmark,
        String mode,
        int threads,
        Map<String, String> params,
        double seconds,
        double relativeError,
        int samples,
        List<double[]> forks,
        Map<String, double[]> counters,
        String jvm) {
    public String id() {
        String keys = new TreeMap<>(params)
                .entrySet().stream()
                        .map(param -> " " + param.getKey() + "=" + param.getValue())
                        .collect(Collectors.joining());
        return benchmark + keys + " (" + mode + (threads == 1 ? "" : ", " + threads + " threads") + ")";
    }

    public String param(String name) {
        return params.getOrDefault(name, "");
    }

    /** The logarithm of each fork's mean: the independent samples. */
    public double[] logForkMeans() {
        return forks.stream()
                .mapToDouble(fork -> Math.log(Statistics.mean(fork)))
                .toArray();
    }
}
