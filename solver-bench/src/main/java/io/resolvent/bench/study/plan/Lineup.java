package io.resolvent.bench.study.plan;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Inertia;
import io.resolvent.bench.catalog.NamedMethod;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Study;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The methods of one cell, and which are compared with which. A study file's rivals are all compared with each other. */
public record Lineup(List<String> methods, List<Study.Pairing> pairings, List<String> rivals) {
    /** One method of each kind. These go first where the budget is short, so that every size has them. */
    public static final List<String> LEADING =
            List.of("forward-backward", "contraction", "tseng", "primal-dual", "mann-split", "proximal-point", "fista");

    private static final Set<String> QUICK = Set.of(
            "auto",
            "forward-backward",
            "fista",
            "inertial-like",
            "proximal-point",
            "tseng",
            "tseng-search",
            "tseng-adaptive",
            "contraction",
            "contraction-search",
            "contraction-descent",
            "mann-split",
            "primal-dual");

    /** A study file's methods, and no others. A method is paired with its twin only if that is among them. */
    static Lineup of(List<Label> entrants, Case spec, String size) {
        List<String> methods = entrants.stream().map(Label::method).distinct().toList();
        List<Study.Pairing> pairings = methods.stream()
                .flatMap(method -> Catalog.current().twin(method).stream()
                        .flatMap(twin -> methods.stream()
                                .filter(other -> isSame(other, twin))
                                .limit(1))
                        .map(twin -> new Study.Pairing(
                                spec.id(),
                                size,
                                method.contains("alpha=auto") ? ParameterSource.AUTO : ParameterSource.GIVEN,
                                method,
                                twin)))
                .toList();
        return new Lineup(
                methods,
                pairings,
                entrants.stream()
                        .filter(entrant -> entrant.swept().isEmpty())
                        .map(Label::method)
                        .toList());
    }

    /** Whether two settings differ only in the order of their keys, or in defaults that one spells out. */
    private static boolean isSame(String one, String other) {
        Function<String, Setting> whole = setting -> {
            Setting spec = Setting.parse(setting);
            NamedMethod named = Catalog.current().named(spec.name());
            return new Setting(spec.name(), Catalog.isBuiltIn(named) ? Catalog.defaults(named) : Map.of())
                    .with(spec.keys());
        };
        return whole.apply(one).equals(whole.apply(other));
    }

    /** The same methods on a case. Where all take the same number of steps, counts compare nothing. */
    Lineup on(Case spec) {
        return new Lineup(
                methods,
                pairings.stream()
                        .filter(pair -> !spec.hasFixedLength())
                        .map(pair -> new Study.Pairing(spec.id(), pair.size(), pair.tier(), pair.method(), pair.twin()))
                        .toList(),
                rivals);
    }

    static Lineup of(Plan.Request request, Case spec, String size) {
        String problem = spec.family();
        Catalog catalog = Catalog.current();
        boolean chosen = !request.methods().isEmpty();
        List<ParameterSource> tiers = !request.tiers().isEmpty()
                ? request.tiers()
                : request.full()
                        ? ParameterSource.SOURCES
                        : chosen
                                ? List.of(ParameterSource.PAPER)
                                : List.of(ParameterSource.PAPER, ParameterSource.AUTO);
        List<String> settings = chosen
                ? request.methods()
                : catalog.methods().stream()
                        .filter(method -> request.full() || isQuick(method, problem))
                        .map(Inertia::usual)
                        .toList();
        Set<Study.Pairing> pairings = new LinkedHashSet<>();
        Set<String> methods = new LinkedHashSet<>();
        for (String setting : settings) {
            String name = Setting.parse(setting).name();
            boolean tunesItself = "auto".equals(Setting.parse(setting).keys().get("alpha"));
            Optional<String> twin = catalog.twin(setting);
            if (twin.isEmpty()) {
                methods.add(setting);
            } else if (tunesItself || tiers.contains(ParameterSource.PAPER)) {
                pairings.add(new Study.Pairing(
                        problem,
                        size,
                        tunesItself ? ParameterSource.AUTO : ParameterSource.PAPER,
                        setting,
                        twin.get()));
            }
            // With self-tuning inertia, tseng-relaxed is tseng.
            if (tiers.contains(ParameterSource.AUTO)
                    && (chosen || (request.full() && !name.equals("tseng-relaxed")) || isLeading(setting))) {
                Inertia.selfTuning(setting)
                        .ifPresent(tuning -> pairings.add(new Study.Pairing(
                                problem,
                                size,
                                ParameterSource.AUTO,
                                tuning,
                                catalog.twin(tuning).orElseThrow())));
            }
            request.tuned().choices().stream()
                    .filter(choice -> choice.problem().equals(problem)
                            && tiers.contains(choice.tier())
                            && Setting.parse(choice.method()).name().equals(name))
                    .forEach(choice -> pairings.add(
                            new Study.Pairing(problem, size, choice.tier(), choice.method(), choice.twin())));
        }
        pairings.forEach(pair -> Collections.addAll(methods, pair.twin(), pair.method()));
        return new Lineup(List.copyOf(methods), List.copyOf(pairings), List.of());
    }

    /** A bare name stands for the published inertial setting. */
    public static String expand(String method) {
        Setting spec = Setting.parse(method);
        NamedMethod named = Catalog.current().named(spec.name());

        return spec.keys().isEmpty() ? Inertia.usual(named) : spec.toString();
    }

    private static boolean isQuick(NamedMethod method, String problem) {
        boolean needsCocoercive =
                List.of("forward-backward", "fista", "inertial-like").contains(method.name());
        return (QUICK.contains(method.name()) && !(needsCocoercive && problem.equals("harker-pang")))
                || !Catalog.isBuiltIn(method);
    }

    /** A plug-in leads too, since it is what its author came for. */
    private static boolean isLeading(String setting) {
        String name = Setting.parse(setting).name();
        return LEADING.contains(name) || !Catalog.isBuiltIn(Catalog.current().named(name));
    }

    /** From 0 for what a short budget must reach, to 2 for what it may leave. */
    int priority(String method) {
        return method.equals("auto")
                ? 0
                : pairings.stream()
                        .filter(pair ->
                                pair.method().equals(method) || pair.twin().equals(method))
                        .mapToInt(pair -> !isLeading(pair.method())
                                ? 2
                                : pair.tier() == ParameterSource.PAPER || pair.tier() == ParameterSource.AUTO ? 0 : 1)
                        .min()
                        .orElse(2);
    }

    /** Splits methods into those that are compared with each other, and so must be timed together. */
    List<List<String>> groups(List<String> chosen) {
        if (!rivals.isEmpty()) {
            return List.copyOf(chosen.stream()
                    .collect(Collectors.groupingBy(rivals::contains, LinkedHashMap::new, Collectors.toList()))
                    .values());
        }
        Map<String, String> leaders = new HashMap<>();
        chosen.forEach(method -> leaders.put(method, method));
        for (Study.Pairing pair : pairings) {
            String kept = leaders.getOrDefault(pair.method(), pair.method());
            String joined = leaders.getOrDefault(pair.twin(), kept);
            leaders.replaceAll((method, leader) -> leader.equals(joined) ? kept : leader);
        }
        return List.copyOf(chosen.stream()
                .sorted(Comparator.comparingInt(this::priority))
                .collect(Collectors.groupingBy(leaders::get, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
