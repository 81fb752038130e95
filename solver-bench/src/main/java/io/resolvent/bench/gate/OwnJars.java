package io.resolvent.bench.gate;

import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.bench.data.InputException;
import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.timing.Side;
import io.resolvent.bench.timing.Turns;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Keeps both JVMs alive and warm, and lets them take turns in slices of 4 ms on one core. Whatever else the machine is
 * doing then hits both alike.
 */
final class OwnJars implements Sampler {
    private static final int SLICES = 32;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Path baseline;
    private final Path candidate;
    private final List<String> cores;

    OwnJars(Path baseline, Path candidate, List<String> warnings) {
        this.baseline = baseline;
        this.candidate = candidate;
        this.cores = Affinity.allowedCores();
        if (cores.isEmpty()) {
            warnings.add("taskset is not available, so the JVMs ran unpinned and the intervals are wider");
        }
    }

    static boolean canTakeTurns(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.getEntry(TurnTaker.class.getName().replace('.', '/') + ".class") != null;
        } catch (IOException e) {
            throw new InputException(jar, "it is not a jar file");
        }
    }

    private static Child start(Path jar) {
        // Compiling in the foreground makes the two JVMs' code alike, and shows when warm-up is over.
        // Huge pages take away the luck of which cache sets an array falls in.
        // A kernel that is inlined late would change its speed in mid-measurement, on one side first.
        List<String> own = List.of(
                "-Xbatch",
                "-XX:CompileThresholdScaling=0.2",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-XX:+UseSerialGC",
                "-Xms512m",
                "-XX:-UsePerfData",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=dontinline,*::*_jmhStub",
                "-XX:CompileCommand=dontinline,io.resolvent.kernel.internal.VectorKernels::*",
                "-Djmh.ignoreLock=true",
                "-cp",
                jar.toString(),
                TurnTaker.class.getName());
        return Child.java(
                Stream.concat(Child.inheritedFlags().stream(), own.stream()).toList());
    }

    @Override
    public List<String> list(Path jar, @Nullable Pattern filter) {
        try (Child child = start(jar)) {
            child.send("cases");
            return Arrays.stream(child.receive(TurnTaker.REPLY, PATIENCE).split("\t", -1))
                    .filter(entry -> filter == null
                            ? entry.startsWith("+")
                            : filter.matcher(entry.substring(1)).find())
                    .map(entry -> entry.substring(1))
                    .toList();
        }
    }

    @Override
    public void sample(List<String> benchmarks, int pair, Tally tally) {
        Deque<String> left = new ArrayDeque<>(benchmarks);
        while (!left.isEmpty()) {
            try (Child old = start(baseline);
                    Child now = start(candidate)) {
                for (; !left.isEmpty(); left.removeFirst()) {
                    tally.add(left.getFirst(), left.getFirst(), compare(left.getFirst(), old, now, pair));
                }
            } catch (Child.Lost | Failure e) {
                tally.settle(Finding.of(left.removeFirst(), Verdict.FAILED, String.valueOf(e.getMessage())));
            }
        }
    }

    private double compare(String benchmark, Child old, Child now, int pair) {
        List<Child> both = List.of(old, now);
        both.forEach(side -> side.send(benchmark));
        Turns turns = new Turns(List.of(new Remote(old, "baseline"), new Remote(now, "candidate")), 1);
        turns.warm(Duration.ofMillis(50), Duration.ofSeconds(5), true);
        pin(both, cores.isEmpty() ? "" : cores.get(pair % cores.size()));
        double logRatio = turns.sample(SLICES, POSITIVE_INFINITY, PATIENCE).logRatio(1, 0);
        both.forEach(side -> side.send("stop"));
        pin(both, String.join(",", cores));
        return logRatio;
    }

    private void pin(List<Child> both, String allowed) {
        if (!cores.isEmpty()) {
            both.forEach(side -> Affinity.pin(side.pid(), allowed));
        }
    }

    private record Remote(Child child, String role) implements Side {
        @Override
        public void begin() {
            child.send("go");
        }

        @Override
        public Slice end() {
            String line = child.receive(TurnTaker.REPLY, PATIENCE);
            if (line.startsWith(TurnTaker.FAILED)) {
                throw new Failure("the " + role + " " + line);
            }
            String[] figures = line.split(" ", -1);
            return new Slice(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]), Double.NaN);
        }
    }

    private static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(String message) {
            super(message);
        }
    }
}
