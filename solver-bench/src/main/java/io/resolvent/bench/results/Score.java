package io.resolvent.bench.results;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One benchmark's stored result, as seconds per operation whatever its mode and unit. A secondary metric that is no
 * time keeps its own unit.
 *
 * @param forks each fork's measurement iterations; empty where a file has no raw data
 * @param relativeError JMH's own 99.9% error over the score, or NaN
 * @param unit empty for a time
 * @param rounding the most by which printing can have moved the score, in its unit; 0 where all digits were stored
 */
public record Score(
        Subject subject,
        double seconds,
        String unit,
        double relativeError,
        int samples,
        List<double[]> forks,
        Map<String, Score> secondary,
        double rounding) {
    /** What was measured, and how. The last three are empty or 0 where a file does not say. */
    public record Subject(
            String benchmark,
            String mode,
            int threads,
            Map<String, String> params,
            String jvm,
            String jvmArgs,
            int batchSize) {}

    private static final Map<String, Double> SECONDS = Map.of(
            "sec", 1.0, "\u00b5s", 1e-6, "\u03bcs", 1e-6, "ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0,
            "hr", 3600.0, "day", 86400.0);

    /** From figures in JMH's unit. */
    static Score of(Subject subject, double score, double error, String unit, int samples, List<double[]> forks) {
        boolean throughput = unit.startsWith("ops/");
        Double seconds = SECONDS.get(throughput ? unit.substring(4) : unit.replace("/op", ""));
        DoubleUnaryOperator convert = value -> seconds == null ? value : throughput ? seconds / value : seconds * value;
        return new Score(
                subject,
                convert.applyAsDouble(score),
                seconds == null ? unit : "",
                error / score,
                samples,
                forks.stream()
                        .filter(fork -> fork.length > 0)
                        .map(fork -> Arrays.stream(fork).map(convert).toArray())
                        .toList(),
                new LinkedHashMap<>(),
                0);
    }

    /** With the rounding of the figure that JMH printed for it. */
    Score printedAs(String figure) {
        return new Score(
                subject,
                seconds,
                unit,
                relativeError,
                samples,
                forks,
                secondary,
                Figures.relativeRounding(figure) * Math.abs(seconds));
    }

    /** Older versions of JMH put a dot before a profiler's metrics. */
    void put(String name, Score metric) {
        secondary.put(name.replaceFirst("^[^\\p{Alnum}]+", ""), metric);
    }

    /** JMH's interval as multiples of the time. A throughput's is symmetric in operations, and so not in time; its end may be infinite. */
    public double[] interval() {
        return subject.mode.equals("thrpt")
                ? new double[] {1 / (1 + relativeError), 1 / Math.max(1 - relativeError, 0)}
                : new double[] {1 - relativeError, 1 + relativeError};
    }

    public String benchmark() {
        return subject.benchmark;
    }

    public String id() {
        return id(subject.benchmark, subject.params, subject.mode, subject.threads);
    }

    /** An empty parameter is left out, since CSV cannot tell it from none. */
    public static String id(String benchmark, Map<String, String> params, String mode, int threads) {
        String keys = new TreeMap<>(params)
                .entrySet().stream()
                        .filter(param -> !param.getValue().isEmpty())
                        .map(param -> " " + param.getKey() + "=" + param.getValue())
                        .collect(Collectors.joining());
        return benchmark + keys + " (" + mode + (threads == 1 ? "" : ", " + threads + " threads") + ")";
    }

    public String param(String name) {
        return subject.params.getOrDefault(name, "");
    }

    /** A secondary metric in each iteration of each fork. */
    public double[] counter(String name) {
        return Stream.ofNullable(secondary.get(name))
                .flatMap(metric -> metric.forks.stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The logarithm of each fork's mean: the independent samples. */
    public double[] logForkMeans() {
        return forks.stream()
                .mapToDouble(fork -> Math.log(Statistics.mean(fork)))
                .toArray();
    }

    /** With a constant added to every figure. */
    public Score plus(double shift) {
        double error = Double.isNaN(relativeError) && seconds == 0 ? 0 : relativeError * seconds;
        return new Score(
                subject,
                seconds + shift,
                unit,
                error / (seconds + shift),
                samples,
                forks.stream()
                        .map(fork ->
                                Arrays.stream(fork).map(value -> value + shift).toArray())
                        .toList(),
                secondary,
                rounding);
    }

    /** The forks of both, as from joined runs. */
    public Score pooled(Score other) {
        return new Score(
                subject,
                (seconds + other.seconds) / 2,
                unit,
                Double.NaN,
                samples + other.samples,
                Stream.concat(forks.stream(), other.forks.stream()).toList(),
                Map.of(),
                Math.max(rounding, other.rounding));
    }

    public String describe() {
        return unit.isEmpty() ? Table.duration(seconds) : Table.number("%.4g", seconds) + " " + unit;
    }
}
