package io.resolvent.bench.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Handover;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.bench.catalog.KeptInstances;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Orphan;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Waits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** Runs solves and JMH in another JVM, so that one that hangs, exits or exhausts memory costs only itself. */
public final class Worker implements AutoCloseable {
    private static final String REPLY = "outcome ";
    private static final String TIME = "time ";

    private final List<String> flags;
    private @Nullable Child child;

    public Worker(Catalog catalog, String... flags) {
        this.flags = Stream.concat(Handover.flags(catalog).stream(), Stream.of(flags))
                .toList();
    }

    /** One that only counts. Much of a short run is its compiling, which the default collector's barriers prolong. */
    public static Worker counting(Catalog catalog) {
        return new Worker(
                catalog, Child.serialCollectorBeside(Child.usersFlags()).toArray(String[]::new));
    }

    private Child child() {
        if (child == null) {
            List<String> main = List.of("-cp", System.getProperty("java.class.path"), Worker.class.getName());
            child = Child.java(Stream.of(Child.inheritedFlags(), flags, main)
                    .flatMap(List::stream)
                    .toList());
        }
        return child;
    }

    public <R> R run(Job<R> job) {
        try {
            child().send(Json.line(job));
            // Generating the instance is not part of the job's own limit.
            child().receive(REPLY, Duration.ofSeconds(Math.max(60, (long)
                    job.task().seconds())));
            return Json.fromLine(
                    child().receive(
                                    REPLY,
                                    Waits.of(10)
                                            .plusSeconds(2 * (long) job.task().seconds())),
                    job.reply());
        } catch (Child.Lost lost) {
            close();
            return job.failed(Outcome.failed(Ending.of(lost), String.valueOf(lost.getMessage())));
        }
    }

    /** Returns a result for each entry, or throws {@link Child.Lost} if a benchmark failed or hung. */
    public List<Timing.Timed> time(Timing timing) {
        try {
            child().send(TIME + Json.line(timing));
            return List.of(Json.fromLine(child().receive(REPLY, timing.patience()), Timing.Timed[].class));
        } catch (Child.Lost lost) {
            close();
            throw lost;
        }
    }

    @Override
    public void close() {
        if (child != null) {
            child.close();
        }
        child = null;
    }

    public static void main(String[] arguments) throws IOException {
        PrintStream replies = new PrintStream(System.out, true, UTF_8);
        System.setOut(System.err);
        Orphan.guard();

        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            if (line.startsWith(TIME)) {
                replies.println(REPLY + timeOrExit(Json.fromLine(line.substring(TIME.length()), Timing.class)));
                continue;
            }
            Job<?> job = Json.fromLine(line, Job.class);
            Instance instance = KeptInstances.get(job.task().on(), job.task().seed());
            replies.println(REPLY);
            replies.println(REPLY + Json.line(Attempt.at(job, Handover.received(), instance)));
        }
    }

    /** A failed benchmark may have left threads running, so this JVM is of no more use. */
    private static String timeOrExit(Timing timing) {
        try {
            return Json.line(timing.run());
        } catch (RunnerException | IllegalStateException e) {
            System.err.println(e);
            System.exit(1);
            return "";
        }
    }
}
