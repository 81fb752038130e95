package io.resolvent.bench.study.run;

import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.plan.Plan;
import io.resolvent.bench.worker.Job;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.bench.worker.Worker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Solves a cell's instances untimed, to count the work. Counts have no noise, so several workers run at once. */
final class Counting {
    /** After failing on this many generated instances and solving none, a method is not worth a limited budget. */
    private static final int HOPELESS = 2;

    private record Task(String method, long seed, int turn) {}

    private final Plan.Cell cell;
    private final Budget allowance;
    private final double secondsPerSolve;
    private final Map<String, Map<Long, Outcome>> outcomes = new LinkedHashMap<>();
    private final Deque<Task> tasks;
    private final int total;
    private final boolean hurried;

    Counting(Plan.Cell cell, List<String> methods, Study known, Budget allowance, double secondsPerSolve) {
        this.cell = cell;
        this.allowance = allowance;
        this.secondsPerSolve = Math.min(
                secondsPerSolve,
                Math.max(0.2, allowance.seconds() / Math.max(4, 4 * cell.files().size())));
        hurried = this.secondsPerSolve < secondsPerSolve;
        List<Task> all = new ArrayList<>();
        for (String method : methods) {
            Map<Long, Outcome> own = new TreeMap<>();
            known.trial(cell.problem(), cell.size(), method)
                    .ifPresent(trial -> trial.outcomes().forEach(outcome -> own.put(outcome.seed(), outcome)));
            outcomes.put(method, own);
            int priority = cell.lineup().priority(method);
            // Two instances give an interval, so the other methods get theirs before the leading ones have all five.
            cell.seeds().stream()
                    .filter(seed -> !own.containsKey(seed))
                    .forEach(seed -> all.add(new Task(
                            method,
                            seed,
                            2 * priority + (cell.files().isEmpty() && seed > 2 ? (int) (long) seed - 2 : 0))));
        }
        all.sort(Comparator.comparingInt(Task::turn).thenComparingLong(Task::seed));
        tasks = new ArrayDeque<>(all);
        total = all.size();
    }

    /** Tells the listener, on this thread and now and then, what share is done. Returns whether all of it was. */
    boolean run(List<Worker> workers, java.util.function.DoubleConsumer listener) {
        ExecutorService threads = Executors.newFixedThreadPool(workers.size());
        CompletableFuture<Void> all = CompletableFuture.allOf(workers.stream()
                .map(worker -> CompletableFuture.runAsync(() -> work(worker), threads))
                .toArray(CompletableFuture[]::new));
        threads.shutdown();
        while (!all.isDone()) {
            all.copy().completeOnTimeout(null, 500, TimeUnit.MILLISECONDS).join();
            listener.accept(Math.min(
                    1, Math.max(1 - (double) left() / Math.max(total, 1), allowance.spent() / allowance.seconds())));
        }
        all.join();
        return left() == 0;
    }

    private void work(Worker worker) {
        for (Task task = next(); task != null; task = next()) {
            Job.Detail detail = task.seed == cell.seeds().get(0) ? Job.Detail.CURVE : Job.Detail.NONE;
            Outcome outcome = worker.run(new Job(
                    cell.problem(), cell.size(), task.seed, task.method, cell.evaluations(), secondsPerSolve, detail));
            // One long step, such as a factorisation, can outlast a limit that the budget has shortened.
            boolean wasHurried =
                    hurried && List.of("never-returned", "time-limit").contains(outcome.status());
            note(task, wasHurried ? outcome.with(Outcome.CUT_OFF, outcome.curves()) : outcome);
        }
    }

    private synchronized int left() {
        return tasks.size();
    }

    private synchronized @Nullable Task next() {
        while (!tasks.isEmpty() && allowance.left() > 0) {
            Task task = tasks.removeFirst();
            Collection<Outcome> before =
                    outcomes.getOrDefault(task.method, Map.of()).values();
            Optional<Outcome> broken = before.stream().filter(Outcome::broke).findFirst();
            broken.ifPresent(outcome -> note(task, Outcome.failed(task.seed, outcome.status(), outcome.message())));
            boolean hopeless = allowance.isLimited()
                    && cell.files().isEmpty()
                    && before.size() >= HOPELESS
                    && before.stream().noneMatch(Outcome::arrived);
            if (broken.isEmpty() && !hopeless) {
                return task;
            }
        }
        return null;
    }

    private synchronized void note(Task task, Outcome outcome) {
        Objects.requireNonNull(outcomes.get(task.method)).put(task.seed, outcome);
    }

    /** The methods that have an outcome so far. */
    synchronized List<Study.Trial> trials() {
        return outcomes.entrySet().stream()
                .filter(own -> !own.getValue().isEmpty())
                .map(own -> new Study.Trial(
                        cell.problem(),
                        cell.size(),
                        own.getKey(),
                        List.copyOf(own.getValue().values()),
                        false))
                .toList();
    }
}
