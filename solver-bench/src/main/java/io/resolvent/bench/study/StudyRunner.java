package io.resolvent.bench.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.data.AtomicFile;
import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Json;
import io.resolvent.bench.data.Require;
import io.resolvent.bench.jvm.Child;
import io.resolvent.bench.jvm.Job;
import io.resolvent.bench.jvm.Outcome;
import io.resolvent.bench.jvm.Timing;
import io.resolvent.bench.jvm.Worker;
import io.resolvent.kernel.KernelPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Carries out a plan. Each solve is first run and certified, untimed; only those that converged are then timed. Both
 * files are saved after every group of trials, and an unfinished run of the same plan is resumed.
 */
public final class StudyRunner {
    private static final int PROBE_EVALUATIONS = 100;
    private static final int TYPICAL_EVALUATIONS = 3000;
    private static final double SECONDS_PER_FORK = 3;

    private final Plan plan;
    private final Path folder;
    private final Consumer<String> log;
    private final Worker worker;
    private final Study study;
    private final ArrayNode results = Json.MAPPER.createArrayNode();

    private StudyRunner(Plan plan, Path folder, Worker worker, Consumer<String> log) {
        this.plan = plan;
        this.folder = AtomicFile.folder(folder);
        this.worker = worker;
        this.log = log;
        String id = java.util
                .UUID
                .nameUUIDFromBytes(
                        (Json.line(plan) + Catalog.current().jvmArgs() + Runtime.version() + KernelPath.active())
                                .getBytes(UTF_8))
                .toString();
        Path file = folder.resolve(Study.FILE);
        Study earlier = Files.exists(file) ? Json.read(file, Study.class, Study.VERSION) : null;
        if (earlier != null && !earlier.complete() && earlier.plan().equals(id)) {
            study = earlier;
            forgetBrokenTrials();
            Path stored = folder.resolve(Evidence.RESULTS);
            // A timing that was saved just before the interruption, without its trial, will be taken again.
            Json.parse(stored, Json.text(stored))
                    .valueStream()
                    .filter(this::belongsToATrial)
                    .forEach(results::add);
            log.accept("Resuming after " + study.trials().size() + " trials");
        } else {
            study = Study.begin(id, plan.shard(), Machine.describe(plan));
            setAside();
        }
    }

    public static void run(Plan plan, Path folder, Consumer<String> log) {
        try (Worker worker = new Worker()) {
            new StudyRunner(plan, folder, worker, log).run();
        }
    }

    /** Ctrl-C also ends the worker, which then looks as if its method had thrown. */
    private void forgetBrokenTrials() {
        study.trials().removeIf(trial -> trial.outcomes().stream().anyMatch(Outcome::broke));
    }

    private boolean belongsToATrial(JsonNode result) {
        JsonNode params = result.path("params");
        return study.trial(
                        params.path("problem").asText(),
                        params.path("size").asText(),
                        params.path("method").asText())
                .isPresent();
    }

    /** Keeps the run that this one replaces. */
    private void setAside() {
        for (String name : List.of(Study.FILE, Evidence.RESULTS, "report.html")) {
            try {
                if (Files.exists(folder.resolve(name))) {
                    Files.move(
                            folder.resolve(name),
                            AtomicFile.folder(folder.resolve("previous")).resolve(name),
                            StandardCopyOption.REPLACE_EXISTING);
                }
            } catch (IOException e) {
                throw InputException.of(folder.resolve(name), e);
            }
        }
    }

    private void run() {
        Map<Plan.Cell, List<String>> left = new LinkedHashMap<>();
        double seconds = 0;
        for (Plan.Cell cell : plan.cells()) {
            List<String> methods = applicable(cell).stream()
                    .filter(method ->
                            study.trial(cell.problem(), cell.size(), method).isEmpty())
                    .toList();
            left.put(cell, methods);
            seconds += methods.isEmpty() ? 0 : methods.size() * secondsPerTrial(cell, seconds == 0);
        }
        int total = left.values().stream().mapToInt(List::size).sum();
        Require.that(
                total > 0 || !study.trials().isEmpty() || plan.cells().isEmpty(),
                "none of the chosen methods applies to the chosen problems");
        log.accept(total + " benchmarks to run, in roughly " + Math.max(1, Math.round(seconds / 60))
                + " min; results go to " + folder);
        int done = 0;
        for (Plan.Cell cell : plan.cells()) {
            for (List<String> group : cell.groups(left.getOrDefault(cell, List.of()))) {
                List<Study.Trial> trials = new ArrayList<>();
                for (String method : group) {
                    log.accept("[" + ++done + "/" + total + "] " + cell.problem() + " " + cell.size() + " " + method);
                    trials.add(survey(cell, method));
                }
                study.trials().addAll(timed(cell, trials));
                cell.pairings().stream()
                        .filter(pair -> !study.pairings().contains(pair)
                                && hasRun(cell, pair.method())
                                && hasRun(cell, pair.twin()))
                        .forEach(study.pairings()::add);
                save(study);
            }
            if (study.maps().stream().noneMatch(map -> map.problem().equals(cell.problem()))) {
                illustrate(cell);
            }
        }
        if (!plan.kernelSizes().isEmpty()) {
            timeKernels();
        }
        save(study.completed());
    }

    private boolean hasRun(Plan.Cell cell, String method) {
        return study.trial(cell.problem(), cell.size(), method).isPresent();
    }

    private List<String> applicable(Plan.Cell cell) {
        // What applies does not depend on the size, and some methods factor a matrix when they start.
        String smallest = Catalog.current().family(cell.problem()).sizes().get(0);
        return cell.methods().stream()
                .filter(method -> worker.run(new Job(
                                cell.problem(), smallest, plan.seeds().get(0), method, 1, 5, Job.Detail.PROOF_ONLY))
                        .applies())
                .toList();
    }

    private double secondsPerTrial(Plan.Cell cell, boolean first) {
        Job probe = new Job(
                cell.problem(), cell.size(), plan.seeds().get(0), "tseng", PROBE_EVALUATIONS, 1, Job.Detail.NONE);
        double evaluation = Double.POSITIVE_INFINITY;
        // The first probe also waits for the kernels to be compiled.
        for (long end = System.nanoTime() + (first ? 3_000_000_000L : 300_000_000); System.nanoTime() < end; ) {
            Outcome outcome = worker.run(probe);
            evaluation = Math.min(evaluation, outcome.seconds() / Math.max(outcome.evaluations(), 1));
        }
        return Math.max(1, plan.forks() * SECONDS_PER_FORK)
                + plan.seeds().size()
                        * (1 + Math.max(1, plan.forks()))
                        * Math.min(plan.seconds(), TYPICAL_EVALUATIONS * evaluation);
    }

    private Outcome solve(Plan.Cell cell, long seed, String method, long budget, Job.Detail detail) {
        return worker.run(new Job(cell.problem(), cell.size(), seed, method, budget, plan.seconds(), detail));
    }

    private Study.Trial survey(Plan.Cell cell, String method) {
        List<Outcome> outcomes = new ArrayList<>();
        for (long seed : plan.seeds()) {
            Outcome broken =
                    outcomes.stream().filter(Outcome::broke).findFirst().orElse(null);
            outcomes.add(
                    broken != null
                            ? Outcome.failed(seed, broken.status(), broken.message())
                            : solve(
                                    cell,
                                    seed,
                                    method,
                                    plan.evaluations(),
                                    outcomes.isEmpty() ? Job.Detail.CURVE : Job.Detail.NONE));
        }
        return new Study.Trial(cell.problem(), cell.size(), method, outcomes);
    }

    private List<Study.Trial> timed(Plan.Cell cell, List<Study.Trial> trials) {
        Map<String, List<Outcome>> solved = new LinkedHashMap<>();
        trials.stream()
                .filter(trial -> !trial.solved().isEmpty())
                .forEach(trial -> solved.put(trial.method(), trial.solved()));
        try {
            if (!solved.isEmpty()) {
                worker.time(Timing.ofSolves(cell.problem(), cell.size(), solved, plan.forks()))
                        .forEach(results::add);
            }
            return trials;
        } catch (Child.Lost e) {
            if (trials.size() > 1) {
                return trials.stream()
                        .flatMap(trial -> timed(cell, List.of(survey(cell, trial.method()))).stream())
                        .toList();
            }
            List<Outcome> failed = plan.seeds().stream()
                    .map(seed -> Outcome.failed(
                            seed, e.hung() ? "never-returned" : "threw", "it converged once, then failed under JMH"))
                    .toList();
            return List.of(
                    new Study.Trial(cell.problem(), cell.size(), trials.get(0).method(), failed));
        }
    }

    private void timeKernels() {
        log.accept("Vector against scalar kernels");
        worker.time(Timing.ofKernels(plan.kernelSizes())).forEach(results::add);
    }

    /** The cost map and the recovered signal, once for each family, on its first instance. */
    private void illustrate(Plan.Cell cell) {
        Family family = Catalog.current().family(cell.problem());
        Outcome plain = solve(cell, plan.seeds().get(0), "contraction:gamma=1", plan.evaluations(), Job.Detail.NONE);
        List<double[]> cells = new ArrayList<>();
        // A map of slow solves would take longer than the run itself.
        for (int i = 0; plain.converged() && plain.seconds() < 0.5 && i < 70; i++) {
            double alpha = Math.floorDiv(i, 7) / 10.0;
            double gamma = (i % 7 + 1) / 4.0 + 0.15;
            Outcome outcome = solve(
                    cell,
                    plan.seeds().get(0),
                    "contraction:alpha=" + alpha + ",gamma=" + gamma,
                    4 * plain.evaluations(),
                    Job.Detail.NONE);
            cells.add(new double[] {alpha, gamma, outcome.converged() ? (double) outcome.evaluations() : 0});
        }
        study.maps().add(new Study.CostMap(cell.problem(), cell.size(), cells));
        Outcome best = solve(cell, plan.seeds().get(0), "auto", plan.evaluations(), Job.Detail.SOLUTION);
        if (best.converged()) {
            double[] truth = family.truth(cell.size(), 1);
            int width = family.imageWidth(cell.size());
            if (truth.length > 0 || width > 0) {
                study.pictures().add(new Study.Picture(cell.problem(), cell.size(), width, truth, best.detail()));
            }
        }
    }

    private void save(Study state) {
        Json.write(folder.resolve(Evidence.RESULTS), results);
        AtomicFile.write(folder.resolve(Study.FILE), Json.line(state));
    }
}
