package io.resolvent.bench.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Names;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** The threshold, and a project's exceptions for single benchmarks, which it keeps in gate-rules.json. */
public record Policy(
        double threshold,
        Map<String, Double> thresholds,
        List<String> ignore,
        Map<String, String> renames,
        List<Accepted> accepted) {
    public static final String FILE = "gate-rules.json";
    private static final int VERSION = 2;
    private static final List<String> KEYS =
            List.of("version", "thresholds", "ignore", "renames", "accepted", "options");

    private record Stored(
            Map<String, Double> thresholds,
            List<String> ignore,
            Map<String, String> renames,
            List<Accepted> accepted) {}

    public static Policy of(double threshold) {
        return new Policy(threshold, Map.of(), List.of(), Map.of(), List.of());
    }

    public static Policy read(double threshold, Path file) {
        JsonNode tree = Documents.json(file);
        if (tree instanceof ObjectNode object) {
            object.propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(key -> !KEYS.contains(key))
                    .forEach(key -> {
                        throw new InputException(file, Names.unknown("key", key, KEYS));
                    });
            // Version 1 lacked only the options.
            if (object.path("version").asInt() == 1) {
                object.put("version", VERSION);
            }
            object.putIfAbsent("thresholds", object.objectNode());
            object.putIfAbsent("ignore", object.arrayNode());
            object.putIfAbsent("renames", object.objectNode());
            object.putIfAbsent("accepted", object.arrayNode());
        }
        Stored stored = Json.convert(file, tree, Stored.class, VERSION);
        try {
            Stream.concat(stored.thresholds.keySet().stream(), stored.ignore.stream())
                    .forEach(Pattern::compile);
            stored.thresholds.values().forEach(percent -> Require.positive("a threshold", percent));
            stored.accepted.forEach(Accepted::check);
            Require.that(!stored.ignore.contains("") && !stored.renames.containsKey(""), "a name is empty");
        } catch (WrongInput | PatternSyntaxException e) {
            throw new InputException(file, String.valueOf(e.getMessage()));
        }
        return new Policy(threshold, stored.thresholds, stored.ignore, stored.renames, stored.accepted);
    }

    /** With only what is accepted against this commit, which is empty for a baseline that is none. */
    public Policy against(String commit) {
        return new Policy(
                threshold,
                thresholds,
                ignore,
                renames,
                accepted.stream()
                        .filter(each -> commit.startsWith(each.baseline()))
                        .toList());
    }

    public Optional<Accepted> accepted(String id) {
        return accepted.stream().filter(each -> each.covers(id)).findFirst();
    }

    private static boolean matches(String pattern, String id) {
        return matches(Pattern.compile(pattern), id);
    }

    /** A pattern may also end at the end of the benchmark's name, before its parameters. */
    public static boolean matches(Pattern pattern, String id) {
        return pattern.matcher(id).find()
                || pattern.matcher(id.split(" ", 2)[0]).find();
    }

    /** The first threshold whose pattern matches. */
    private Optional<Double> own(String id) {
        return thresholds.entrySet().stream()
                .filter(entry -> matches(entry.getKey(), id))
                .map(entry -> entry.getValue() / 100)
                .findFirst();
    }

    public double threshold(String id) {
        return own(id).orElse(threshold);
    }

    public Rule rule(String id, int tests, double share) {
        return new Rule(threshold(id), tests, share);
    }

    /** A threshold for a benchmark's time leaves its allocation alone. */
    public boolean hasAllocationThreshold(String id) {
        return thresholds.keySet().stream().anyMatch(pattern -> pattern.contains("alloc") && matches(pattern, id));
    }

    public boolean ignores(String id) {
        return ignore.stream().anyMatch(pattern -> matches(pattern, id));
    }

    /** What a benchmark of the baseline is called now. Only whole words are replaced. */
    public String renamed(String id) {
        String now = id;
        for (Map.Entry<String, String> rename : renames.entrySet()) {
            now = now.replaceAll(
                    "(?<![\\w$])" + Pattern.quote(rename.getKey()) + "(?![\\w$])",
                    Matcher.quoteReplacement(rename.getValue()));
        }
        return now;
    }

    /** Says what was ignored, so that no benchmark drops out of sight. */
    public List<String> warnings(Collection<String> ids) {
        List<String> ignored = ids.stream().filter(this::ignores).distinct().toList();
        return ignored.isEmpty() ? List.of() : List.of("ignored by the rules: " + String.join(", ", ignored));
    }
}
