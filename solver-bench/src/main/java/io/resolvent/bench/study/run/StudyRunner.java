package io.resolvent.bench.study.run;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.FileFamily;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.plan.Plan;
import io.resolvent.bench.study.store.Journal;
import io.resolvent.bench.support.OutputFolder;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.worker.Job;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.bench.worker.Timing;
import io.resolvent.bench.worker.Worker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** Carries out a plan, cell by cell. Each solve is first run and certified, untimed; only those that converged are timed. */
public final class StudyRunner {
    /** The share of a cell's allowance that counting may take. */
    private static final double COUNTING = 0.65;

    private static final int MOST_WORKERS = 4;
    private static final double SECONDS_BETWEEN_SAVES = 10;

    /** Hears how far the run is. */
    public interface Listener {
        /** The share of the whole that is done, and what is being worked on. */
        void progress(double done, String cell);
    }

    private final Plan plan;
    private final Journal journal;
    private final List<Worker> workers;
    private final Listener listener;
    private Budget untilSave = new Budget(0);

    private StudyRunner(Plan plan, Journal journal, List<Worker> workers, Listener listener) {
        this.plan = plan;
        this.journal = journal;
        this.workers = workers;
        this.listener = listener;
    }

    /** The folder is touched only once the run is sure to start. It is returned still held, for the report. */
    public static OutputFolder run(Plan plan, Path path, Consumer<String> log, Listener listener) {
        int threads = Catalog.current().families().get(0) instanceof FileFamily files ? files.threads() : 1;
        int count = Math.max(1, Math.min(Runtime.getRuntime().availableProcessors() / threads, MOST_WORKERS));
        // Code that is called a few times in each solve would otherwise be compiled in mid-measurement.
        List<Worker> workers = Stream.generate(
                        () -> new Worker("-XX:+IgnoreUnrecognizedVMOptions", "-XX:CompileThresholdScaling=0.2"))
                .limit(count)
                .toList();
        try {
            Require.that(
                    plan.cells().isEmpty()
                            || plan.cells().stream()
                                    .anyMatch(cell ->
                                            leftOut(cell, workers.get(0)).size()
                                                    < cell.lineup().methods().size()),
                    "none of the chosen methods applies to the chosen problems");
            OutputFolder folder = OutputFolder.claim(path);
            try {
                new StudyRunner(plan, new Journal(plan, folder, log), workers, listener).run();
                return folder;
            } catch (RuntimeException failed) {
                folder.close();
                throw failed;
            }
        } finally {
            workers.forEach(Worker::close);
        }
    }

    private void run() {
        List<Plan.Cell> left = new ArrayList<>(plan.cells().stream()
                .filter(cell -> !journal.isFinished(cell.problem(), cell.size()))
                .toList());
        double whole = Plan.weight(left);
        Budget allowance = new Budget(left.isEmpty() ? 0 : plan.budget() * whole / Plan.weight(plan.cells()));
        while (!left.isEmpty()) {
            double remaining = Plan.weight(left);
            Plan.Cell cell = left.remove(0);
            measure(
                    cell,
                    allowance.share(cell.weight() / remaining),
                    done -> listener.progress(1 - (remaining - done * cell.weight()) / whole, cell.name()));
        }

        if (!plan.kernelSizes().isEmpty()) {
            listener.progress(1, "vector against scalar kernels");
            journal.add(
                    workers.get(0).time(Timing.ofKernels(plan.kernelSizes())).results());
        }
        journal.save(true);
    }

    private void measure(Plan.Cell cell, Budget allowance, DoubleConsumer progress) {
        Study study = journal.study();
        progress.accept(0);
        Map<String, String> leftOut = leftOut(cell, workers.get(0));
        List<String> methods = cell.lineup().methods().stream()
                .filter(method -> !leftOut.containsKey(method))
                .toList();
        List<String> fresh = methods.stream()
                .filter(method ->
                        study.trial(cell.problem(), cell.size(), method).isEmpty())
                .toList();
        Counting survey = new Counting(cell, methods, study, allowance.share(COUNTING), plan.seconds());
        boolean whole = survey.run(workers, done -> {
            progress.accept(COUNTING * done);
            if (untilSave.left() == 0) {
                keep(survey);
            }
        });
        keep(survey);
        if (study.maps().stream().noneMatch(map -> map.problem().equals(cell.problem()))) {
            new Illustrations(cell, workers.get(0), Math.min(plan.seconds(), 0.1 + allowance.left() / 10))
                    .addTo(study, Math.min(35, allowance.left() / 10));
        }
        List<List<String>> groups = cell.lineup()
                .groups(survey.trials().stream().map(Study.Trial::method).toList());
        Stopwatch stopwatch = new Stopwatch(cell, plan.forks(), workers.get(0), journal);
        for (int i = 0; i < groups.size(); i++) {
            progress.accept(COUNTING + (1 - COUNTING) * i / groups.size());
            int priority = cell.lineup().priority(groups.get(i).get(0));
            long peers = groups.stream()
                    .skip(i)
                    .filter(group -> cell.lineup().priority(group.get(0)) == priority)
                    .count();
            stopwatch.time(
                    groups.get(i).stream()
                            .flatMap(method -> study.trial(cell.problem(), cell.size(), method).stream())
                            .toList(),
                    allowance.left() / (peers + 0.5),
                    allowance.left());
            if (untilSave.left() == 0) {
                save();
            }
        }
        fresh.stream()
                .flatMap(method -> study.trial(cell.problem(), cell.size(), method).stream())
                .forEach(trial -> stopwatch.clock(trial, plan.reuses() && !allowance.isLimited()));
        cell.lineup().pairings().stream()
                .filter(pair -> Stream.of(pair.method(), pair.twin())
                        .allMatch(method ->
                                study.trial(cell.problem(), cell.size(), method).isPresent()))
                .forEach(study.pairings()::add);
        study.cells()
                .add(new Study.Cell(
                        cell.problem(),
                        cell.size(),
                        !cell.files().isEmpty(),
                        cell.tunedHere(),
                        !whole,
                        Catalog.current().family(cell.problem()) instanceof FileFamily files
                                ? files.options()
                                : Map.of(),
                        leftOut));
        save();
    }

    private void keep(Counting survey) {
        survey.trials().stream().filter(trial -> !journal.isTimed(trial)).forEach(journal::put);
        save();
    }

    private void save() {
        journal.save(false);
        untilSave = new Budget(SECONDS_BETWEEN_SAVES);
    }

    /** The methods that do not apply, each with the reason that it gave. */
    private static Map<String, String> leftOut(Plan.Cell cell, Worker worker) {
        // What applies does not depend on the size, and some methods factor a matrix when they start.
        String smallest = Catalog.current().family(cell.problem()).sizes().get(0);
        Map<String, String> reasons = new LinkedHashMap<>();
        for (String method : cell.lineup().methods()) {
            Outcome trial = worker.run(
                    new Job(cell.problem(), smallest, cell.seeds().get(0), method, 1, 5, Job.Detail.PROOF_ONLY));
            if (!trial.applies()) {
                reasons.put(method, trial.message());
            }
        }
        return reasons;
    }
}
