package io.resolvent.bench.tune;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.Inertia;
import io.resolvent.bench.catalog.NamedMethod;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.plan.Tuned;
import io.resolvent.bench.worker.Job;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.bench.worker.Worker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each method and its twin the same seeded search, for the fewest evaluations on instances that {@code run} never
 * reports. Half of the candidates are drawn from the whole range; then each side tries the other's best, and the rest
 * are drawn from near its own.
 */
public final class Tuner {
    private static final List<Long> SEEDS = List.of(101L, 102L, 103L);
    private static final long BUDGET = 50_000;

    private final Worker worker;
    private final int candidates;
    private final String problem;
    private final String size;
    private final Map<String, Outcome> known = new HashMap<>();
    private boolean broken;

    private Tuner(Worker worker, int candidates, String problem, String size) {
        this.worker = worker;
        this.candidates = candidates;
        this.problem = problem;
        this.size = size;
    }

    public static List<Tuned.Choice> tune(
            List<Family> families,
            @Nullable String size,
            List<NamedMethod> methods,
            int candidates,
            Consumer<String> log) {
        List<Tuned.Choice> choices = new ArrayList<>();
        try (Worker worker = new Worker()) {
            for (Family family : families) {
                Tuner tuner = new Tuner(
                        worker,
                        candidates,
                        family.name(),
                        size == null || size.equals("smallest") ? family.sizes().get(0) : size);
                for (NamedMethod method : methods) {
                    choices.addAll(tuner.tunePair(method, log));
                }
            }
        }
        return choices;
    }

    private List<Tuned.Choice> tunePair(NamedMethod named, Consumer<String> log) {
        String method = Inertia.usual(named);
        String twin = Catalog.current().twin(method).orElse(null);
        if (twin == null || !run(method, 1, Job.Detail.PROOF_ONLY, SEEDS.get(0)).applies()) {
            return List.of();
        }
        List<Tuned.Choice> choices = new ArrayList<>();
        broken = false;
        for (ParameterSource tier : List.of(ParameterSource.PROVED, ParameterSource.FREE)) {
            Optional<Tuned.Choice> choice = choose(method, twin, tier, log);
            choice.ifPresent(choices::add);
            log.accept(problem + " " + size + ", " + tier.label() + ": "
                    + choice.map(found -> found.method()
                                    + (found.method().equals(found.twin())
                                            ? " is best, without inertia"
                                            : " against " + found.twin()))
                            .orElse(named.name() + " has no such setting that converges"));
        }
        return choices;
    }

    private Optional<Tuned.Choice> choose(String method, String twin, ParameterSource tier, Consumer<String> log) {
        Search.Cost cost = (setting, bound) -> cost(setting, bound, log);
        Search inertial = new Search(method, false, setting -> isAllowed(setting, tier), cost);
        Search plain = new Search(twin, true, setting -> isAllowed(setting, tier), cost);
        inertial.explore(candidates / 2);
        plain.explore(candidates / 2);
        Optional<String> explored = inertial.best();
        plain.best().ifPresent(inertial::borrow);
        explored.ifPresent(plain::borrow);
        inertial.refine(candidates);
        plain.refine(candidates);
        String bestTwin = plain.best().orElse(twin);
        return inertial.best().map(best -> {
            boolean hasInertia = Catalog.current().twin(best).isPresent();
            String without = !hasInertia && inertial.least() < plain.least() ? best : bestTwin;
            return new Tuned.Choice(problem, size, tier, hasInertia ? best : without, without, candidates);
        });
    }

    private boolean isAllowed(String setting, ParameterSource tier) {
        if (broken) {
            return false;
        }
        Outcome check = run(setting, 1, Job.Detail.PROOF_ONLY, SEEDS.get(0));
        return check.applies() && (tier == ParameterSource.FREE || check.proved() || check.broke());
    }

    private long cost(String setting, long bound, Consumer<String> log) {
        long total = 0;
        for (int i = 0; i < SEEDS.size() && total < bound; i++) {
            Outcome outcome = solve(setting, SEEDS.get(i), Math.min(BUDGET, bound - total));
            if (outcome.broke()) {
                log.accept(setting + " " + outcome.status() + ": " + outcome.message());
                broken = true;
            }
            total = outcome.converged() ? total + outcome.evaluations() : bound;
        }
        return Math.min(total, bound);
    }

    /** The two tiers and the shared twins meet many settings again. */
    private Outcome solve(String setting, long seed, long budget) {
        return Objects.requireNonNull(known.compute(
                seed + " " + setting,
                (key, earlier) -> earlier != null && (earlier.converged() || earlier.evaluations() >= budget)
                        ? earlier
                        : run(setting, budget, Job.Detail.NONE, seed)));
    }

    private Outcome run(String method, long budget, Job.Detail detail, long seed) {
        return worker.run(new Job(problem, size, seed, method, budget, 20, detail));
    }
}
