package io.resolvent.bench.gate.cause;

import io.resolvent.bench.gate.Explanation;
import io.resolvent.bench.gate.time.BuildSampler;
import io.resolvent.bench.gate.time.Sampler;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Scratch;
import io.resolvent.bench.results.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/** Ranks the changed methods of a slower benchmark by two profiles from the JDK's Flight Recorder, taken apart from the timing. */
public final class HotMethods {
    /** At a sample in each millisecond or two, a share is then known to about a percent. */
    private static final Duration PROFILED = Duration.ofSeconds(6);

    private static final String SETTINGS = """
            <?xml version="1.0" encoding="UTF-8"?>
            <configuration version="2.0">
              <event name="jdk.ExecutionSample"><setting name="enabled">true</setting><setting name="period">1 ms</setting></event>
            </configuration>
            """;

    private static final int MOST_SHOWN = 10;

    /** Stands for the time that is under no changed method. */
    private static final String ELSEWHERE = "";

    private HotMethods() {}

    /** Takes the candidate's time over the baseline's, which puts both profiles on one scale. */
    public static Explanation explain(
            BuildSampler sampler, Sampler.Match benchmark, double ratio, Set<String> changed) {
        try {
            Map<String, Double> before = shares(sampler, true, benchmark.before(), changed);
            Map<String, Double> after = shares(sampler, false, benchmark.after(), changed);
            List<Explanation.Suspect> suspects = changed.stream()
                    .filter(method -> before.containsKey(method) || after.containsKey(method))
                    .map(method -> new Explanation.Suspect(
                            method, before.getOrDefault(method, 0.0), ratio * after.getOrDefault(method, 0.0)))
                    .sorted(Comparator.comparingDouble(suspect -> suspect.before() - suspect.after()))
                    .limit(MOST_SHOWN)
                    .toList();
            double rise = ratio * after.getOrDefault(ELSEWHERE, 0.0) - before.getOrDefault(ELSEWHERE, 0.0);
            return new Explanation(
                    benchmark.after(),
                    suspects,
                    suspects.isEmpty()
                            ? "No changed method was seen to run. Look at what sets it up: a constant, a resource or a setting."
                            : "A method's time includes the unchanged code that it calls. All other code: "
                                    + Table.number("%+.1f", 100 * rise) + ". Differences of a point or two are noise.");
        } catch (IOException | Child.Lost | Sampler.Failure e) {
            return new Explanation(benchmark.after(), List.of(), "It could not be profiled: " + e.getMessage());
        }
    }

    /** The share of the benchmark's samples in which each method is the innermost changed one. */
    private static Map<String, Double> shares(BuildSampler sampler, boolean ofBaseline, String id, Set<String> changed)
            throws IOException {
        try (Scratch scratch = new Scratch()) {
            Path settings = Files.writeString(scratch.resolve("settings.jfc"), SETTINGS);
            Path recording = scratch.resolve("profile.jfr");
            // Without the second flag, a sample in inlined code is put down to the nearest safepoint.
            sampler.runAlone(
                    ofBaseline,
                    id,
                    List.of(
                            "-XX:+UnlockDiagnosticVMOptions",
                            "-XX:+DebugNonSafepoints",
                            "-XX:FlightRecorderOptions=stackdepth=512",
                            "-XX:StartFlightRecording=dumponexit=true,settings=" + settings + ",filename=" + recording),
                    PROFILED);
            List<List<String>> stacks = RecordingFile.readAllEvents(recording).stream()
                    .filter(event -> event.getStackTrace() != null)
                    .sorted(Comparator.comparing(RecordedEvent::getStartTime))
                    .map(event -> event.getStackTrace().getFrames().stream()
                            .map(HotMethods::name)
                            .toList())
                    .filter(stack -> stack.stream().anyMatch(method -> method.endsWith("_jmhStub")))
                    .toList();
            // The first third warms up.
            List<List<String>> warm = stacks.subList(stacks.size() / 3, stacks.size());
            return warm.stream()
                    .collect(Collectors.toMap(
                            stack -> stack.stream()
                                    .filter(changed::contains)
                                    .findFirst()
                                    .orElse(ELSEWHERE),
                            stack -> 1.0 / warm.size(),
                            Double::sum));
        }
    }

    private static String name(RecordedFrame frame) {
        return frame.getMethod().getType().getName() + "." + frame.getMethod().getName();
    }
}
