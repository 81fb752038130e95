package io.resolvent.bench.study.run;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.study.plan.Plan;
import io.resolvent.bench.worker.Job;
import io.resolvent.bench.worker.Outcome;
import io.resolvent.bench.worker.Worker;
import java.util.ArrayList;
import java.util.List;

/** A family's map of cost and its recovered signal, on its first instance. */
record Illustrations(Plan.Cell cell, Worker worker, double secondsPerSolve) {
    private static final int ALPHAS = 10;
    private static final int GAMMAS = 7;

    /** The map is left empty if its solves would take longer than the seconds given. */
    void addTo(Study study, double seconds) {
        if (!Case.of(cell.problem()).isPlain()) {
            addOriginal(study);
            return;
        }
        Outcome plain = solve("contraction:gamma=1", cell.evaluations(), Job.Detail.NONE);
        List<double[]> cells = new ArrayList<>();
        for (int i = 0; plain.converged() && ALPHAS * GAMMAS * plain.seconds() < seconds && i < ALPHAS * GAMMAS; i++) {
            double alpha = Math.floorDiv(i, GAMMAS) / 10.0;
            double gamma = (i % GAMMAS + 1) / 4.0 + 0.15;
            Outcome outcome =
                    solve("contraction:alpha=" + alpha + ",gamma=" + gamma, 4 * plain.evaluations(), Job.Detail.NONE);
            cells.add(new double[] {alpha, gamma, outcome.converged() ? (double) outcome.evaluations() : 0});
        }
        study.maps().add(new Study.CostMap(cell.problem(), cell.size(), cells));
        Family family = Catalog.current().family(cell.problem());
        double[] truth = family.truth(cell.size(), cell.seeds().get(0));
        int width = family.imageWidth(cell.size());
        Outcome best = truth.length > 0 || width > 0 ? solve("auto", cell.evaluations(), Job.Detail.SOLUTION) : null;
        if (best != null && best.converged()) {
            study.pictures()
                    .add(new Study.Picture(
                            cell.problem(),
                            cell.size(),
                            width,
                            truth,
                            family.observed(cell.size(), cell.seeds().get(0)),
                            best.detail()));
        }
    }

    private Outcome solve(String method, long evaluations, Job.Detail detail) {
        return worker.run(new Job(
                cell.problem(), cell.size(), cell.seeds().get(0), method, evaluations, secondsPerSolve, detail));
    }

    /** In a user's case, each method has brought its own picture. */
    private void addOriginal(Study study) {
        Family family = Catalog.current().family(cell.problem());
        long seed = cell.seeds().get(0);
        double[] truth = family.truth(cell.size(), seed);
        if (truth.length > 0) {
            study.pictures()
                    .add(new Study.Picture(
                            cell.problem(),
                            cell.size(),
                            family.imageWidth(cell.size()),
                            truth,
                            family.observed(cell.size(), seed),
                            new double[0]));
        }
    }
}
