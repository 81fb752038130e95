package io.resolvent.bench.gate.time;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Another project's jar, with a {@link Host} running in it. */
final class HostedJar implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(5);

    /** A benchmark in one mode at one set of parameters. */
    record Case(int index, Score.Subject subject, boolean cold) {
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
    private final Scratch scratch = new Scratch();
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, Case> cases = new LinkedHashMap<>();
    private @Nullable Child host;

    HostedJar(String role, Build build, List<String> flags, List<String> jmhOptions) {
        this.role = role;
        String guests =
                Guests.in(scratch, Host.class, Waiter.class, Tracer.class, Turnstile.class, Turnstile.Keeper.class);
        Collections.addAll(
                arguments,
                "-XX:TieredStopAtLevel=1",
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
            List<String> fields = receive(host);
            for (int index = 0; fields.size() > 1; index++, fields = receive(host)) {
                Map<String, String> params = new TreeMap<>();
                for (int i = 4; i < fields.size(); i += 2) {
                    params.put(fields.get(i), fields.get(i + 1));
                }
                int threads = Integer.parseInt(fields.get(2));
                cases.putIfAbsent(
                        Score.id(fields.get(0), params, fields.get(1), threads).replace(Host.BLANK, "?"),
                        new Case(
                                index,
                                new Score.Subject(fields.get(0), fields.get(1), threads, params, "", "", 0),
                                Boolean.parseBoolean(fields.get(3))));
            }
        }
        return host;
    }

    private static List<String> receive(Child child) {
        return Arrays.stream(child.receive(Host.REPLY, PATIENCE).split(" ", -1))
                .map(field -> java.net.URLDecoder.decode(field, UTF_8))
                .toList();
    }

    Set<String> ids() {
        host();
        return cases.keySet();
    }

    Case get(String id) {
        host();
        return Objects.requireNonNull(cases.get(id));
    }

    /** Takes one of the {@link Host}'s orders, with its figures. */
    void fork(String id, String order, long... figures) {
        host().send(get(id).index() + " " + order
                + Arrays.stream(figures).mapToObj(figure -> " " + figure).collect(Collectors.joining()));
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
