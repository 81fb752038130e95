package io.resolvent.bench.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.process.Orphan;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.timing.Turnstile;
import io.resolvent.kernel.KernelPath;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One side of a pair: a JVM in which JMH times a slice whenever the gate says so. Later releases run this class from
 * earlier jars, so its name and protocol are fixed. It reads {@code cases}, a case's id, {@code go} or {@code stop}, and
 * answers each but an id and {@code stop} with one line.
 */
public final class TurnTaker implements Turnstile.Keeper {
    public static final String REPLY = "turn ";
    public static final String FAILED = "failed ";

    private static final BufferedReader ORDERS = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    private static final PrintStream REPLIES =
            new PrintStream(new FileOutputStream(java.io.FileDescriptor.out), true, UTF_8);
    private volatile boolean stopped;

    public static void main(String[] arguments) throws IOException {
        System.setOut(System.err);
        Orphan.guard();
        Map<String, TimedCase> cases = new LinkedHashMap<>();
        TimedCase.all().forEach(c -> cases.putIfAbsent(c.id(), c));
        for (String order = ORDERS.readLine(); order != null; order = ORDERS.readLine()) {
            TimedCase chosen = cases.get(order);
            if (chosen != null) {
                new TurnTaker().run(chosen);
            } else if (order.equals("cases")) {
                REPLIES.println(REPLY
                        + cases.values().stream()
                                .map(c -> (c.byDefault() ? "+" : "-") + c.id())
                                .collect(Collectors.joining("\t")));
            }
        }
    }

    private void run(TimedCase chosen) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(chosen.benchmark()) + "$")
                .param("kernels", KernelPath.active().toString())
                .measurementTime(TimeValue.milliseconds(4))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        chosen.params().forEach(options::param);

        try {
            new Runner(Turnstile.keptBy(this, "gate", options).build()).run();
        } catch (RunnerException | RuntimeException e) {
            if (!stopped) {
                REPLIES.println(REPLY + FAILED + Table.oneLine(rootCause(e).toString()));
            }
        }
    }

    private static Throwable rootCause(Throwable e) {
        return e.getSuppressed().length > 0
                ? rootCause(e.getSuppressed()[0])
                : e.getCause() != null ? rootCause(e.getCause()) : e;
    }

    @Override
    public void awaitTurn(IterationParams iteration) {
        try {
            stopped = !"go".equals(ORDERS.readLine());
        } catch (IOException e) {
            stopped = true;
        }
        if (stopped) {
            throw new IllegalStateException("stopped by the gate");
        }
    }

    /** Answers with the score, and the milliseconds spent compiling so far. */
    @Override
    public void report(IterationParams iteration, IterationResult result) {
        REPLIES.println(REPLY + result.getPrimaryResult().getScore() + " " + Turnstile.compilingMillis());
    }
}
