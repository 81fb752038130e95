package io.resolvent.bench.gate.time;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.gate.TurnTaker;
import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.gate.guest.Tracer;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Scratch;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.timing.Samples;
import io.resolvent.bench.timing.Side;
import io.resolvent.bench.timing.Turns;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/**
 * Keeps both JVMs alive and warm, and lets them take turns in slices of 4 ms on one core. Whatever else the machine is
 * doing then hits both alike.
 */
final class ResolventSampler implements BuildSampler {
    static final int SLICES = 32;
    private static final int WARMING_SLICES = 8;
    /** About what warming a benchmark costs: beyond it, another pair tells more than further slices. */
    private static final Duration SAMPLING = Duration.ofSeconds(1);
    /** Only noisy benchmarks reach a fourth pair, and with few to share the compiling each costs more to warm. */
    private static final Duration LATER_SAMPLING = Duration.ofSeconds(2);

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Build baseline;
    private final Build candidate;
    private final List<String> flags;
    private final Affinity affinity = new Affinity();
    private final Scratch scratch = new Scratch();
    private List<Child> both = List.of();
    private int running;

    ResolventSampler(Build baseline, Build candidate, List<String> flags) {
        this.baseline = baseline;
        this.candidate = candidate;
        this.flags =
                Stream.concat(Child.inheritedFlags().stream(), flags.stream()).toList();
    }

    @Override
    public Build build(boolean ofBaseline) {
        return ofBaseline ? baseline : candidate;
    }

    @Override
    public boolean sharesJvms() {
        return true;
    }

    @Override
    public Duration usualSample() {
        return SAMPLING.multipliedBy(2);
    }

    @Override
    public Score.Subject subject(String id) {
        return new Score.Subject(id, "avgt", 1, Map.of(), "", "", 0);
    }

    @Override
    public void runAlone(boolean ofBaseline, String id, List<String> moreFlags, Duration duration) {
        try (Scratch own = new Scratch()) {
            List<String> arguments = new ArrayList<>(flags);
            arguments.addAll(moreFlags);
            Collections.addAll(
                    arguments,
                    "-Djmh.ignoreLock=true",
                    "-Djava.io.tmpdir=" + own.resolve(""),
                    "-cp",
                    build(ofBaseline).classPath() + File.pathSeparator + Guests.in(own, Tracer.class),
                    TurnTaker.class.getName());
            try (Child child = Child.java(arguments)) {
                child.send(id);
                Remote side = new Remote(child, ofBaseline ? "baseline" : "candidate", 1);
                side.begin();
                side.end();
                for (long end = System.nanoTime() + duration.toNanos(); System.nanoTime() < end; side.end()) {
                    side.begin();
                }
                child.finish(PATIENCE);
            }
        }
    }

    /** A turn is reported in the unit that its benchmark declares in that build. */
    private static double secondsPerUnit(Build build, String id) {
        String name = "." + id.split(" ", 2)[0];
        return Pattern.compile("\\R")
                .splitAsStream(new String(build.read(Build.BENCHMARKS).orElseThrow(), UTF_8))
                .map(BenchmarkListEntry::new)
                .filter(entry -> entry.getUsername().endsWith(name))
                .mapToDouble(
                        entry -> entry.getTimeUnit().orElse(TimeUnit.SECONDS).toNanos(1) / 1e9)
                .findFirst()
                .orElseThrow();
    }

    private Child start(Build build) {
        // Compiling in the foreground makes the two JVMs' code alike, and shows when warm-up is over.
        // Only our own code is compiled early, since JMH's bookkeeping would add a third to the compiling.
        // Huge pages take away the luck of which cache sets an array falls in, and wide alignment that of whether
        // its vectors straddle cache lines, which can favour one side by a fifth for a whole sample.
        // A kernel that is inlined late would change its speed in mid-measurement, on one side first.
        List<String> arguments = new ArrayList<>(List.of(
                "-Xbatch",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-XX:ObjectAlignmentInBytes=32",
                "-XX:-UsePerfData",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=CompileThresholdScaling,io.resolvent.*::*,0.2",
                "-XX:CompileCommand=dontinline,*::*_jmhStub",
                "-XX:CompileCommand=dontinline,io.resolvent.kernel.internal.VectorKernels::*",
                "-Djmh.ignoreLock=true",
                "-Djava.io.tmpdir=" + scratch.resolve("")));
        // A JVM refuses two collectors, or a first heap above the greatest, so the user's choice stands alone.
        if (flags.stream().noneMatch(flag -> flag.matches("-XX:[+-]Use\\w+GC"))) {
            arguments.add("-XX:+UseSerialGC");
        }
        if (flags.stream().noneMatch(flag -> flag.matches("-Xm.*|-XX:\\w*(HeapSize|RAM).*"))) {
            arguments.add("-Xms512m");
        }
        arguments.addAll(flags);
        Collections.addAll(arguments, "-cp", build.classPath(), TurnTaker.class.getName());
        return Child.java(arguments);
    }

    @Override
    public List<String> list(boolean ofBaseline, @Nullable Pattern filter) {
        List<List<String>> cases = pair(1).stream()
                .map(child -> {
                    child.send("cases");
                    return List.of(child.receive(TurnTaker.REPLY, PATIENCE).split("\t", -1));
                })
                .toList();
        // Releases differ in their default sets, and a case counts if either has it in its own.
        return cases.get(ofBaseline ? 0 : 1).stream()
                .map(entry -> entry.substring(1))
                .filter(id -> filter == null
                        ? cases.stream().anyMatch(side -> side.contains("+" + id))
                        : filter.matcher(id).find())
                .toList();
    }

    private List<Child> pair(int number) {
        if (running != number) {
            stop();
            both = List.of(start(baseline), start(candidate));
            running = number;
        }
        return both;
    }

    @Override
    public Sample sample(Match benchmark, int pair, double halfWidth) {
        Child old = pair(pair).get(0);
        Child now = both.get(1);
        try {
            old.send(benchmark.before());
            now.send(benchmark.after());
            Turns turns = new Turns(
                    List.of(
                            new Remote(old, "baseline", secondsPerUnit(baseline, benchmark.before())),
                            new Remote(now, "candidate", secondsPerUnit(candidate, benchmark.after()))),
                    1);
            turns.warmFreely(WARMING_SLICES, Duration.ofSeconds(5));
            affinity.share(pair, old.pid(), now.pid());
            Samples samples = turns.sampleQuietly(SLICES, halfWidth, pair <= 3 ? SAMPLING : LATER_SAMPLING);
            both.forEach(side -> side.send("stop"));
            affinity.release(old.pid(), now.pid());
            return new Sample(samples.logRatio(1, 0), Math.exp(samples.typical(0)), Double.NaN, Double.NaN);
        } catch (Child.Lost | Failure e) {
            stop();
            throw e;
        }
    }

    @Override
    public List<String> warnings() {
        return affinity.warnings();
    }

    @Override
    public void close() {
        stop();
        scratch.close();
    }

    private void stop() {
        both.forEach(Child::close);
        both = List.of();
        running = 0;
    }

    private record Remote(Child child, String role, double unit) implements Side {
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
            return new Slice(unit * Double.parseDouble(figures[0]), Double.parseDouble(figures[1]));
        }
    }
}
