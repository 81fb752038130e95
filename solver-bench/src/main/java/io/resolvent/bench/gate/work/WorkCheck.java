package io.resolvent.bench.gate.work;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.Listed;
import io.resolvent.bench.catalog.PaperMethod;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.gate.Finding;
import io.resolvent.bench.gate.Policy;
import io.resolvent.bench.gate.Verdict;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.worker.Ending;
import io.resolvent.bench.worker.Job;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.bench.worker.Task;
import io.resolvent.bench.worker.Worker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what noise cannot touch: status, iterations, evaluations and allocation. */
public final class WorkCheck {

    /** Rounding on another processor moves the counts a little; a tenth more must not pass. */
    private static final double MARGIN = 1.04;

    private static final int SEEDS = 3;
    private static final int FRESH_JVMS = 2;
    private static final int ENOUGH_ALLOCATING = 3;
    private static final long BUDGET = 20_000;
    /** Every method is checked on these, and auto on all families. */
    private static final Set<String> SHOWCASES = Set.of("l1-ball", "harker-pang", "split", "monotone-matrix");

    private static final Set<Ending> BROKEN = Set.of(Ending.THREW, Ending.NEVER_RETURNED, Ending.WRONG_ANSWER);

    private record Checked(String problem, String size, String method) {
        String id() {
            return problem + " " + size + " " + method;
        }

        /** A stored case that is no longer among the usual ones is still checked, if its family exists. */
        static @Nullable Checked parse(String id, Catalog catalog) {
            String[] parts = id.split(" ", 3);
            boolean known = parts.length == 3
                    && catalog.families().stream()
                            .anyMatch(family -> family.name().equals(parts[0]));
            return known ? new Checked(parts[0], parts[1], parts[2]) : null;
        }
    }

    private WorkCheck() {}

    private static List<Checked> cases(Catalog catalog) {
        List<Checked> cases = new ArrayList<>();
        for (Family family : catalog.families()) {
            for (Listed method : catalog.methods()) {
                if (SHOWCASES.contains(family.name())
                        || List.of("auto", "fista", "primal-dual").contains(method.name())) {
                    cases.add(new Checked(
                            family.name(),
                            family.sizes().get(0),
                            method.published().toString()));
                }
            }
        }
        for (PaperMethod paper : PaperMethod.values()) {
            for (PaperMethod.Inertia inertia : PaperMethod.Inertia.values()) {
                cases.add(new Checked(
                        paper.family,
                        paper.sizes.get(0),
                        paper.with(inertia, catalog).toString()));
            }
        }
        return cases;
    }

    private static Optional<WorkBaseline.Work> measure(Worker worker, Checked c, boolean allocation) {
        long iterations = 0;
        long evaluations = 0;
        double bytes = -1;
        Ending status = Ending.CONVERGED;
        for (int seed = 1; seed <= SEEDS && status == Ending.CONVERGED; seed++) {
            // Auto allocates for each working set or factor, of which there are only a few.
            boolean weigh = allocation && seed == 1 && !c.method().equals("auto");
            Job.WholeWork job = new Job.WholeWork(
                    new Task(new Case(c.problem(), c.size()), Setting.parse(c.method()), seed, BUDGET, 20), weigh);
            Job.Weighed reply = worker.run(job);
            // One JVM's compiler can leave a kernel boxing its vectors. Allocation that is the code's own shows in
            // every JVM.
            for (int retry = 0; retry < FRESH_JVMS && reply.bytes() >= 1; retry++) {
                worker.close();
                reply = worker.run(job);
            }
            Outcome outcome = reply.outcome();
            if (!outcome.applies()) {
                return Optional.empty();
            }
            status = outcome.status();
            iterations += outcome.iterations();
            evaluations += outcome.evaluations();
            bytes = Math.max(bytes, Math.floor(reply.bytes()));
        }
        return Optional.of(new WorkBaseline.Work(status, iterations, evaluations, bytes));
    }

    /** Measures on every kernel path, so that the file serves any machine. */
    public static WorkBaseline renew(Catalog catalog, Consumer<String> log) {
        Map<String, WorkBaseline.Work> all = new TreeMap<>();
        for (String flag : List.of(
                "-Dresolvent.vectorBits=0",
                "-Dresolvent.kernels=scalar",
                "-Dresolvent.vectorBits=128",
                "-Dresolvent.vectorBits=256",
                "-Dresolvent.vectorBits=512")) {
            log.accept("Counting work with " + flag);
            boolean first = all.isEmpty();
            try (Worker worker = new Worker(catalog, flag)) {
                for (Checked c : cases(catalog)) {
                    measure(worker, c, first).ifPresent(work -> all.merge(c.id(), work, WorkBaseline.Work::max));
                }
            }
        }
        return new WorkBaseline(WorkBaseline.VERSION, all);
    }

    public static List<Finding> check(
            Catalog catalog, WorkBaseline baseline, Pattern filter, Policy policy, Shard shard) {
        Map<String, Checked> cases = new LinkedHashMap<>();
        cases(catalog).forEach(c -> cases.put(c.id(), c));
        List<String> ids = Stream.concat(cases.keySet().stream(), baseline.cases().keySet().stream())
                .distinct()
                .filter(id -> filter.matcher(Finding.WORK + id).find() && !policy.ignores(Finding.WORK + id))
                .toList();
        List<Finding> findings = new ArrayList<>();
        int allocating = 0;
        try (Worker worker = new Worker(catalog)) {
            for (String id : shard.of(ids)) {
                Checked c = cases.containsKey(id) ? cases.get(id) : Checked.parse(id, catalog);
                WorkBaseline.Work before = baseline.cases().get(id);
                long began = System.nanoTime();
                // Weighing a case that allocates is slow, and a few of them have settled the verdict.
                boolean weigh = allocating < ENOUGH_ALLOCATING;
                WorkBaseline.Work now =
                        c == null ? null : measure(worker, c, weigh).orElse(null);
                allocating += now != null && before != null && allocatesMore(before, now) ? 1 : 0;
                if (before != null || now != null) {
                    findings.add(compare(Finding.WORK + id, before, now).took((System.nanoTime() - began) / 1e9));
                }
            }
        }
        return findings;
    }

    private static boolean allocatesMore(WorkBaseline.Work before, WorkBaseline.Work now) {
        return before.bytes() >= 0 && now.bytes() > before.bytes() * MARGIN;
    }

    private static Finding compare(String id, WorkBaseline.@Nullable Work before, WorkBaseline.@Nullable Work now) {
        if (now == null) {
            return Finding.of(id, Verdict.VANISHED, "it is in the work baseline, but no longer runs");
        }
        boolean converged = now.status() == Ending.CONVERGED;
        if (before == null) {
            boolean broken = BROKEN.contains(now.status());
            return Finding.of(id, broken ? Verdict.FAILED : Verdict.NEW, now.status() + "; not in the work baseline");
        }
        if (!converged && (now.status() != before.status() || BROKEN.contains(now.status()))) {
            return Finding.of(id, Verdict.FAILED, now.status() + ", was " + before.status());
        }
        if (allocatesMore(before, now)) {
            return Finding.of(
                    id, Verdict.REGRESSION, "allocates " + now.bytes() + " bytes per iteration, was " + before.bytes());
        }
        double ratio = Math.max(
                (now.iterations() + 1.0) / (before.iterations() + 1),
                (now.evaluations() + 1.0) / (before.evaluations() + 1));
        String note = "iterations " + before.iterations() + " to " + now.iterations() + ", evaluations "
                + before.evaluations() + " to " + now.evaluations();
        return new Finding(
                id,
                ratio > MARGIN && before.status() == Ending.CONVERGED ? Verdict.REGRESSION : Verdict.PASS,
                ratio,
                Double.NaN,
                Double.NaN,
                SEEDS,
                note,
                0,
                Double.NaN);
    }
}
