package io.resolvent.peers;

import io.resolvent.bench.catalog.Spec;
import io.resolvent.bench.jvm.Timing;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;

/** Lets JMH benchmarks take turns in this JVM, and prints their JSON. Each argument is {@code PATTERN[:key=value,…]}. */
public final class SideBySide {
    private SideBySide() {}

    public static void main(String[] arguments) throws InterruptedException, ExecutionException {
        List<Timing.Run> runs = Arrays.stream(arguments)
                .map(Spec::parse)
                .map(spec -> new Timing.Run(spec.name(), spec.keys(), 15))
                .toList();
        System.out.println(new Timing(runs, 0, 4, 0).run());
    }
}
