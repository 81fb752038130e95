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

/** Ranks the changed methods of a regression by two profiles from the JDK's Flight Recorder, taken apart from the timing. */
public final class HotMethods {
    /** At a sample in each millisecond or two, a share is then known to about a percent. */
    private static final Duration PROFILED = Duration.ofSeconds(6);

    private static final String SETTINGS = """
            <?xml version="1.0" encoding="UTF-8"?>
            <configuration version="2.0">
              <event name="%s"><setting name="enabled">true</setting><setting name="stackTrace">true</setting>%s</event>
            </configuration>
            """;

    private static final String OF_TIME =
            SETTINGS.formatted("jdk.ExecutionSample", "<setting name=\"period\">1 ms</setting>");
    private static final String OF_BYTES =
            SETTINGS.formatted("jdk.ObjectAllocationSample", "<setting name=\"throttle\">1000/s</setting>");

    private static final int MOST_SHOWN = 10;

    /** Stands for the time that is under no changed method. */
    private static final String ELSEWHERE = "";

    private HotMethods() {}

    public static Explanation explain(BuildSampler sampler, Setback setback, Set<String> changed) {
        try {
            Map<String, Double> before = costs(sampler, true, setback, changed);
            Map<String, Double> after = costs(sampler, false, setback, changed);
            List<Explanation.Suspect> suspects = changed.stream()
                    .filter(method -> before.containsKey(method) || after.containsKey(method))
                    .map(method -> new Explanation.Suspect(
                            method, before.getOrDefault(method, 0.0), after.getOrDefault(method, 0.0)))
                    .sorted(Comparator.comparingDouble(suspect -> suspect.before() - suspect.after()))
                    .limit(MOST_SHOWN)
                    .toList();
            double rise = after.getOrDefault(ELSEWHERE, 0.0) - before.getOrDefault(ELSEWHERE, 0.0);
            return new Explanation(
                    setback.name(),
                    suspects,
                    suspects.isEmpty()
                            ? "No changed method was seen to run. Look at what sets it up: a constant, a resource or a setting."
                            : "A method's share includes the unchanged code that it calls. All other code: "
                                    + Table.number("%+.1f", setback.isOfBytes() ? rise : 100 * rise)
                                    + ". Differences of a point or two are noise.");
        } catch (IOException | Child.Lost | Sampler.Failure e) {
            return new Explanation(setback.name(), List.of(), "It could not be profiled: " + e.getMessage());
        }
    }

    /** A side's cost, shared out by the samples in which each method is the innermost changed one. */
    private static Map<String, Double> costs(
            BuildSampler sampler, boolean ofBaseline, Setback setback, Set<String> changed) throws IOException {
        String id =
                ofBaseline ? setback.benchmark().before() : setback.benchmark().after();
        double whole = ofBaseline ? setback.before() : setback.after();
        try (Scratch scratch = new Scratch()) {
            Path settings =
                    Files.writeString(scratch.resolve("settings.jfc"), setback.isOfBytes() ? OF_BYTES : OF_TIME);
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
                            stack -> whole / warm.size(),
                            Double::sum));
        }
    }

    private static String name(RecordedFrame frame) {
        return frame.getMethod().getType().getName() + "." + frame.getMethod().getName();
    }
}
