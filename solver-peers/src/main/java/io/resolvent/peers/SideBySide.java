package io.resolvent.peers;

import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.worker.Timing;
import java.util.Arrays;
import java.util.List;

/** Lets JMH benchmarks take turns in this JVM, and prints their JSON. Each argument is {@code PATTERN[:key=value,…]}. */
public final class SideBySide {
    private SideBySide() {}

    public static void main(String[] arguments) throws org.openjdk.jmh.runner.RunnerException {
        List<Timing.Run> runs = Arrays.stream(arguments)
                .map(Setting::parse)
                .map(spec -> new Timing.Run(spec.name(), spec.keys()))
                .toList();
        System.out.println(
                Json.line(new Timing(runs, 1, 0, 0, 4.0 * runs.size()).run().results()));
    }
}
