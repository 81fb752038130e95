package io.resolvent.bench.gate.time;

import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.gate.guest.Host;
import io.resolvent.bench.gate.guest.Tracer;
import io.resolvent.bench.gate.guest.Waiter;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.process.Scratch;
import io.resolvent.bench.results.Score;
import io.resolvent.bench.timing.Turnstile;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A build of benchmarks, with a {@link Host} running in it. */
final class HostedJar implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(5);

    /** A benchmark in one mode at one set of parameters. The host knows the first two by the index. */
    record Case(int index, Score.Subject subject, Map<String, String> params, boolean cold, boolean byDefault) {
        /** The same benchmark as one of our cases, whose name holds its parameters. */
        Case as(TimedCase ours) {
            Map<String, String> stated = new TreeMap<>(params);
            stated.replaceAll(ours.params()::getOrDefault);
            Score.Subject named = new Score.Subject(ours.id(), subject.mode(), subject.threads(), Map.of(), "", "", 0);
            return new Case(index, named, stated, cold, ours.byDefault());
        }

        /** Of a score in nanoseconds. */
        double cost(double score) {
            return subject.mode().equals("thrpt") ? 1 / score : score;
        }

        /** In sample mode JMH fills a histogram in the benchmark's thread, and its bytes vary with the times. */
        boolean canBeWeighed() {
            return !subject.mode().equals("sample");
        }
    }

    final String role;
    final Jvms jvms;
    private final List<TimedCase> ours;
    private final Scratch scratch = new Scratch();
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, Case> cases = new LinkedHashMap<>();
    private @Nullable Child host;

    /** Our cases, if there are any, take the place of the build's own. */
    HostedJar(String role, Build build, Jvms jvms, List<String> flags, List<String> jmhOptions, List<TimedCase> ours) {
        this.role = role;
        this.jvms = jvms;
        this.ours = ours;
        arguments.addAll(jvms.flagsOfHost(flags));
        String guests =
                Guests.in(scratch, Host.class, Waiter.class, Tracer.class, Turnstile.class, Turnstile.Keeper.class);
        Collections.addAll(
                arguments,
                "-Djmh.ignoreLock=true",
                "-Djava.io.tmpdir=" + scratch.resolve(""),
                "-cp",
                guests + File.pathSeparator + build.classPath(),
                Host.class.getName());
        arguments.addAll(flags);
        arguments.add("--");
        arguments.addAll(build.optionsUnder(jmhOptions));
    }

    private Child host() {
        if (host == null) {
            host = Child.java(arguments);
            Map<String, Case> listed = listedBy(host);
            if (ours.isEmpty()) {
                cases.putAll(listed);
            }
            for (TimedCase each : ours) {
                listed.values().stream()
                        .filter(found -> found.subject.benchmark().endsWith("." + each.benchmark()))
                        .findFirst()
                        .ifPresent(found -> cases.putIfAbsent(each.id(), found.as(each)));
            }
        }
        return host;
    }

    private static Map<String, Case> listedBy(Child host) {
        Map<String, Case> listed = new LinkedHashMap<>();
        List<String> fields = receive(host);
        for (int index = 0; fields.size() > 1; index++, fields = receive(host)) {
            Map<String, String> params = Host.parameters(fields.subList(4, fields.size()));
            int threads = Integer.parseInt(fields.get(2));
            Score.Subject subject = new Score.Subject(fields.get(0), fields.get(1), threads, params, "", "", 0);
            listed.putIfAbsent(
                    Score.id(fields.get(0), params, fields.get(1), threads).replace(Host.BLANK, "?"),
                    new Case(index, subject, params, Boolean.parseBoolean(fields.get(3)), true));
        }
        return listed;
    }

    private static List<String> receive(Child child) {
        return Host.fields(child.receive(Host.REPLY, PATIENCE));
    }

    Set<String> ids() {
        host();
        return cases.keySet();
    }

    Case get(String id) {
        host();
        return Objects.requireNonNull(cases.get(id));
    }

    /** Takes one of the {@link Host}'s orders. */
    void fork(String id, String order, long millis, int port) {
        Case chosen = get(id);
        host().send(Host.line(List.of(chosen.index(), order, millis, port), chosen.params()));
    }

    boolean hasEnded() {
        return host().hasSent(Host.REPLY);
    }

    /** Waits for the fork, and gives its score and the bytes of an operation. */
    double[] result() {
        List<String> fields = receive(host());
        if (fields.get(0).equals(Host.FAILED)) {
            throw new Sampler.Failure("the " + role + " failed "
                    + Child.cause(fields.get(1).lines().toList()));
        }
        return fields.stream().skip(1).mapToDouble(Double::parseDouble).toArray();
    }

    /** Ends the host and its fork. The next order starts another. */
    void abandon() {
        if (host != null) {
            host.close();
        }
        host = null;
    }

    @Override
    public void close() {
        abandon();
        scratch.close();
    }
}
