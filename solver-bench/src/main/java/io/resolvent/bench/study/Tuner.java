package io.resolvent.bench.study;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.catalog.NamedMethod;
import io.resolvent.bench.catalog.Spec;
import io.resolvent.bench.data.InputException;
import io.resolvent.bench.jvm.Job;
import io.resolvent.bench.jvm.Outcome;
import io.resolvent.bench.jvm.Worker;
import io.resolvent.kernel.internal.Check;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives each method and its twin the same seeded search, for the fewest evaluations on instances that {@code run} never
 * reports. Half of the candidates are drawn from the whole range, and half from near the best so far.
 */
public final class Tuner {
    private static final List<Long> SEEDS = List.of(101L, 102L, 103L);
    private static final long BUDGET = 50_000;
    private static final int MOST_DRAWS = 2000;
    private static final int HOPELESS_AFTER = 8;
    private static final Pattern RANGE = Pattern.compile("([-+\\d.eE]+?)\\.\\.([-+\\d.eE]+)(/L)?");

    private final Worker worker;
    private final int candidates;
    private final String problem;
    private final String size;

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
        String method = Catalog.published(named);
        String twin = Catalog.current().twin(method).orElse(null);
        if (twin == null || !run(method, 1, Job.Detail.PROOF_ONLY, SEEDS.get(0)).applies()) {
            return List.of();
        }
        List<Tuned.Choice> choices = new ArrayList<>();
        for (Tier tier : List.of(Tier.PROVED, Tier.FREE)) {
            Optional<String> best = search(method, false, tier, log);
            Optional<String> bestTwin = best.isEmpty() ? best : search(twin, true, tier, log);
            if (best.isPresent()) {
                choices.add(new Tuned.Choice(problem, size, tier, best.get(), bestTwin.orElse(twin), candidates));
            }
            log.accept(problem + " " + size + ", " + tier.label() + ": "
                    + best.map(found -> found + " against " + bestTwin.orElse(twin))
                            .orElse(named.name() + " has no such setting that converges"));
        }
        return choices;
    }

    private Optional<String> search(String first, boolean isTwin, Tier tier, Consumer<String> log) {
        Spec spec = Spec.parse(first);
        NamedMethod named = Catalog.current().named(spec.name());
        Map<String, String> ranges = Spec.parseKeys(named.ranges());
        if (isTwin) {
            ranges.keySet().removeAll(Spec.parseKeys(named.withoutInertia()).keySet());
        }
        Random random = Instances.random(0);
        double[] centre = new double[0];
        String best = null;
        long least = BUDGET * SEEDS.size();
        for (int tried = 0, draws = 0;
                tried < candidates && draws < MOST_DRAWS && (best != null || tried < HOPELESS_AFTER);
                draws++) {
            double[] point = draw(random, ranges.size(), 2 * tried < candidates ? new double[0] : centre);
            String candidate = draws == 0 ? first : at(spec, ranges, point);
            Outcome check = run(candidate, 1, Job.Detail.PROOF_ONLY, SEEDS.get(0));
            if (!check.applies() || (tier == Tier.PROVED && !check.proved() && !check.broke())) {
                continue;
            }
            tried += ranges.isEmpty() ? candidates : 1;
            long cost = 0;
            for (int i = 0; i < SEEDS.size() && cost < least; i++) {
                Outcome outcome = run(candidate, Math.min(BUDGET, least - cost), Job.Detail.NONE, SEEDS.get(i));
                if (outcome.broke()) {
                    log.accept(candidate + " " + outcome.status() + ": " + outcome.message());
                    return Optional.ofNullable(best);
                }
                cost += outcome.converged() ? outcome.evaluations() : least;
            }
            if (cost < least) {
                least = cost;
                best = candidate;
                centre = draws == 0 ? centre : point;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A point of the unit cube. Whole-range draws favour its faces, where both the optima and the proofs tend to be. */
    private static double[] draw(Random random, int dimension, double[] centre) {
        double[] point = new double[dimension];
        Arrays.setAll(
                point,
                i -> centre.length == 0
                        ? (1 - Math.cos(Math.PI * random.nextDouble())) / 2
                        : Math.min(Math.max(centre[i] + 0.08 * random.nextGaussian(), 0), 1));
        return point;
    }

    private static String at(Spec spec, Map<String, String> ranges, double[] point) {
        Map<String, String> values = new LinkedHashMap<>();
        ranges.forEach((key, range) -> {
            Matcher parts = RANGE.matcher(range);
            Check.that(parts.matches(), spec.name() + ": a range is low..high, not " + InputException.quote(range));
            double low = Double.parseDouble(parts.group(1));
            double value = low + point[values.size()] * (Double.parseDouble(parts.group(2)) - low);
            values.put(
                    key,
                    BigDecimal.valueOf(Math.round(1000 * value), 3)
                                    .stripTrailingZeros()
                                    .toPlainString()
                            + Objects.toString(parts.group(3), ""));
        });
        return spec.with(values).toString();
    }

    private Outcome run(String method, long budget, Job.Detail detail, long seed) {
        return worker.run(new Job(problem, size, seed, method, budget, 20, detail));
    }
}
