package io.resolvent.bench.tune;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.bench.catalog.Listed;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.catalog.Variants;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.study.Solve;
import io.resolvent.bench.study.plan.Tuned;
import io.resolvent.bench.worker.Job;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.bench.worker.Task;
import io.resolvent.bench.worker.Worker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Gives each method and its twin the same seeded search, for the fewest evaluations on instances that {@code run} never
 * reports. Half of the candidates are drawn from the whole range; then each side tries the other's best, and the rest
 * are drawn from near its own.
 */
public final class Tuner {
    static final List<Long> SEEDS = List.of(101L, 102L, 103L);
    private static final long MOST_EVALUATIONS = 50_000;

    private final Variants variants;
    private final Worker worker;
    private final int candidates;
    private final Case on;
    private final Consumer<String> log;
    private final List<Long> seeds;
    private final Map<Solve.Key, Outcome> known = new HashMap<>();
    private boolean broken;

    public Tuner(Catalog catalog, Worker worker, int candidates, Case on, Consumer<String> log) {
        this.variants = catalog.variants();
        this.worker = worker;
        this.candidates = candidates;
        this.on = on;
        this.log = log;
        seeds = Instance.dependsOnSeed(catalog.family(on.family()), on.options()) ? SEEDS : SEEDS.subList(0, 1);
    }

    /** The best setting and the best twin, among proved settings and among all. */
    public List<Tuned.Choice> tunePair(Listed named) {
        Setting method = variants.usual(named);
        Setting twin = variants.twin(method).orElse(null);
        if (twin == null
                || !worker.run(new Job.Label(task(method, seeds.get(0), 1))).applies()) {
            return List.of();
        }
        broken = false;
        return Stream.of(ParameterSource.PROVED, ParameterSource.FREE)
                .flatMap(source -> choose(method, twin, source).stream())
                .toList();
    }

    private Search search(Setting first, boolean ofTwin, ParameterSource source) {
        return new Search(
                variants,
                first,
                variants.ranges(variants.catalog().named(first.name()), ofTwin),
                setting -> isAllowed(setting, source),
                this::cost);
    }

    private Optional<Tuned.Choice> choose(Setting method, Setting twin, ParameterSource source) {
        Search inertial = search(method, false, source);
        Search plain = search(twin, true, source);
        inertial.explore(candidates / 2);
        plain.explore(candidates / 2);
        Optional<Setting> explored = inertial.best();
        plain.best().ifPresent(inertial::borrow);
        explored.ifPresent(plain::borrow);
        inertial.refine(candidates);
        plain.refine(candidates);
        Optional<Tuned.Choice> choice = inertial.best().map(best -> {
            boolean hasInertia = variants.twin(best).isPresent();
            Setting without = !hasInertia && inertial.least() < plain.least()
                    ? best
                    : plain.best().orElse(twin);
            return new Tuned.Choice(on.family(), on.size(), source, hasInertia ? best : without, without, candidates);
        });
        String failure = inertial.tried() == 0 && source == ParameterSource.PROVED
                ? "no setting of " + method.name() + " that was drawn is proved on this problem"
                : "none of the " + inertial.tried() + " settings of " + method.name() + " that were tried converged";
        log.accept(on.family() + " " + on.size() + ", " + source.label() + ": "
                + choice.map(found -> found.method()
                                + (found.method().equals(found.twin())
                                        ? " is best, without inertia"
                                        : " against " + found.twin()))
                        .orElse(failure));
        return choice;
    }

    private boolean isAllowed(Setting setting, ParameterSource source) {
        if (broken) {
            return false;
        }
        Task oneStep = task(setting, seeds.get(0), 1);
        Outcome check = worker.run(source == ParameterSource.FREE ? new Job.Cost(oneStep) : new Job.Label(oneStep));
        return check.applies()
                && (source == ParameterSource.FREE || check.proof().exists() || check.broke());
    }

    private long cost(Setting setting, long bound) {
        long total = 0;
        for (int i = 0; i < seeds.size() && total < bound; i++) {
            Outcome outcome = solve(setting, seeds.get(i), Math.min(MOST_EVALUATIONS, bound - total));
            if (outcome.broke()) {
                log.accept(setting + " " + outcome.status() + ": " + outcome.message());
                broken = true;
            }
            total = outcome.arrived() ? total + (long) outcome.work() : bound;
        }
        return Math.min(total, bound);
    }

    /** The two sources and the shared twins meet many settings again. */
    private Outcome solve(Setting setting, long seed, long evaluations) {
        return Objects.requireNonNull(known.compute(
                new Solve.Key(on, setting, seed),
                (key, earlier) -> earlier != null && (earlier.arrived() || earlier.evaluations() >= evaluations)
                        ? earlier
                        : worker.run(new Job.Cost(task(setting, seed, evaluations)))));
    }

    private Task task(Setting setting, long seed, long evaluations) {
        return new Task(on, setting, seed, evaluations, 20);
    }
}
