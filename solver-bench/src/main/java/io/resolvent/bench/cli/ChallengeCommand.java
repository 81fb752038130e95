package io.resolvent.bench.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.limits.Challenge;
import io.resolvent.bench.limits.Plane;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.Deadline;
import io.resolvent.method.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "challenge",
        description = "Looks for a small problem on which a method diverges. Exit status 1 if it finds one.")
final class ChallengeCommand extends Subcommand {
    enum ProblemClass {
        MONOTONE,
        COCOERCIVE,
        GRADIENT
    }

    @Option(names = "--method", paramLabel = "M", required = true, description = "name:key=value,... as `list` shows.")
    String method = "";

    @Option(names = "--key", paramLabel = "K", description = "Find the least value of this key that diverges.")
    @Nullable
    String key;

    @Option(
            names = "--class",
            paramLabel = "CLASS",
            description = "monotone, cocoercive or gradient. Default: the one that the method is meant for.")
    @Nullable
    ProblemClass problemClass;

    @Option(
            names = "--subdifferential",
            description = "Search only problems whose A is the subdifferential of a convex function.")
    boolean subdifferential;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "For a plug-in, on one problem of two unknowns. Default: 10.")
    double patience = 10;

    @Mixin
    PluginOption plugins;

    /** When the search last began on a problem. */
    private volatile long lastStart = Deadline.now();

    @Override
    public Integer call() throws Exception {
        Catalog catalog = plugins.catalog();
        Require.positive("--time-limit", patience);
        Optional<Integer> status =
                Watchdog.call(() -> challenge(catalog), () -> Deadline.now() - lastStart > 1e9 * patience);
        Require.that(
                status.isPresent(),
                "never-returned: the plug-in has not come back from one problem in " + patience + " s");
        return status.orElseThrow();
    }

    private int challenge(Catalog catalog) {
        Setting spec = Setting.parse(method);

        Method given = catalog.method(method);
        Plane.Shape shape = Challenge.shapeFor(usual(catalog, spec), shapes());
        Challenge challenge =
                new Challenge(shape, !catalog.isBuiltIn(spec) || spec.changesWithK(), () -> lastStart = Deadline.now());
        ObjectNode result = Json.MAPPER
                .createObjectNode()
                .put("method", method)
                .put("searched", shape.description)
                .put("lipschitz", 1);
        StringBuilder text =
                new StringBuilder("Searched linear problems in the plane with L = 1: " + shape.description + ".\n");
        Optional<Challenge.Counterexample> found;
        String setting = method;
        if (key == null) {
            found = challenge.search(given);
        } else {
            String searched = key;
            DoubleFunction<String> withKey =
                    value -> spec.with(Map.of(searched, Double.toString(value))).toString();
            DoubleFunction<Method> methods = value -> catalog.method(withKey.apply(value));
            if (Challenge.scannedUpTo(methods) == 0) {
                // This says why no value is taken.
                var unused = methods.apply(0.5);
            }
            challenge.provedBelow(methods).ifPresent(bound -> {
                result.put("proved_below", bound);
                text.append("A theorem covers ")
                        .append(searched)
                        .append(" below ")
                        .append(bound)
                        .append(".\n");
            });
            Optional<Challenge.Limit> limit = challenge.limit(methods);
            result.put("key", searched);
            limit.ifPresent(least -> result.put("diverges_above", least.value()));
            text.append(limit.map(least -> "The least " + searched + " found to diverge is " + least.value() + ".\n")
                    .orElse("Tried " + searched + " up to " + Challenge.scannedUpTo(methods) + ".\n"));
            found = limit.map(Challenge.Limit::example);
            setting = limit.map(least -> withKey.apply(least.value())).orElse(method);
        }
        result.put("diverges", found.isPresent());
        if (found.isPresent()) {
            Plane plane = found.get().plane();
            String source = java(plane, setting);
            result.put("growth", found.get().growth())
                    .putPOJO("f", plane.f())
                    .putPOJO("a", plane.a())
                    .put("java", source);
            text.append(String.format(
                    Locale.ROOT,
                    "%s diverges: %s.%n  F(x) = %s x%n  A(x) = %s x%nTo repeat it, with the benchmark jar on the class path:%n%n%s",
                    Table.oneLine(setting),
                    Double.isFinite(found.get().growth())
                            ? Table.number(
                                    "each step lengthens the iterate by the factor %.7g",
                                    found.get().growth())
                            : "its iterates overflow, or are not numbers",
                    Arrays.deepToString(plane.f()),
                    Arrays.deepToString(plane.a()),
                    source));
        } else {
            text.append("No divergence found. That is no guarantee: other problems may still diverge.\n");
        }
        System.out.print(json ? Json.line(result) + "\n" : text);
        return found.isPresent() ? 1 : 0;
    }

    /** The method at its defaults, whose theorem tells which problems it is meant for. */
    private static Method usual(Catalog catalog, Setting spec) {
        Map<String, String> base = new HashMap<>(spec.keys());
        base.keySet().retainAll(Set.of("base"));
        return catalog.method(new Setting(spec.name(), base).toString());
    }

    private List<Plane.Shape> shapes() {
        return Arrays.stream(Plane.Shape.values())
                .filter(shape -> problemClass == null || shape.name().startsWith(problemClass.name()))
                .filter(shape -> !subdifferential || shape.hasSubdifferential())
                .toList();
    }

    private String java(Plane plane, String setting) {
        String jars = plugins.jars.stream()
                .map(jar -> "Path.of(\"" + StringEscapeUtils.escapeJava(jar.toString()) + "\")")
                .collect(Collectors.joining(", "));
        String catalog = jars.isEmpty() ? "Catalog.builtIn()" : "Catalog.of(" + jars + ")";
        return "Problem problem = " + plane.java() + ";\nMethod method = " + catalog + ".method(\""
                + StringEscapeUtils.escapeJava(setting) + "\");\n"
                + "System.out.println(Solver.using(method).startingAt(1, 0).solve(problem));\n";
    }
}
