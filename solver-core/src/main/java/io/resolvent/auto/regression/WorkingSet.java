package io.resolvent.auto.regression;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.method.Iteration;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Breakdown;
import io.resolvent.problem.internal.Ledger;
import io.resolvent.problem.internal.LogisticLoss;
import io.resolvent.problem.internal.Penalty;
import io.resolvent.problem.internal.Quadratic;
import io.resolvent.problem.internal.RegressionModel;
import java.util.stream.IntStream;

/**
 * Auto for sparse regression. Each step takes the full gradient, which the stopping test shares, and then minimises a
 * quadratic model over the support and the columns that pull hardest. For the logistic loss that is a proximal Newton
 * step, with a line search.
 */
public final class WorkingSet implements Iteration {
    /** Steps after which the columns are taken to be ill-conditioned, or in very different units. */
    private static final int PATIENCE = 30;

    private final Oracle oracle;
    private final Ledger ledger;
    private final RegressionModel model;
    private final Penalty penalty;
    private final Quadratic quadratic;

    private final double[] x;
    private final double[] gradient;
    private final double[] pulls;
    private final double[] sums = new double[2];
    private final int leastNewcomers;
    private Descent descent;
    private boolean careful;

    public WorkingSet(Oracle oracle, Ledger ledger, RegressionModel model) {
        this.ledger = ledger;
        this.oracle = oracle;
        this.model = model;
        penalty = model.penalty();
        x = oracle.start();
        penalty.apply(0, x, x);
        gradient = new double[x.length];
        pulls = new double[x.length];
        quadratic = new Quadratic(model.design(), penalty, x);
        descent = new Descent(quadratic, false);
        leastNewcomers =
                16 + (int) Math.min(x.length / 16, model.design().matrix().rows() / 4);
    }

    @Override
    public void step(int k) {
        ledger.longStep();
        oracle.forward(x, gradient);
        if (!careful && (k > PATIENCE || model.needsCare())) {
            careful = true;
            model.takeCare();
            descent = new Descent(quadratic, true);
        }
        int support = 0;
        double inside = 0;
        for (int j = 0; j < x.length; j++) {
            pulls[j] = penalty.pull(gradient[j]);
            if (x[j] != 0) {
                pulls[j] = Double.NEGATIVE_INFINITY;
                inside = Math.max(inside, penalty.violation(x[j], gradient[j]));
                support++;
            }
        }
        double strongest = KERNELS.max(pulls, false);
        int[] columns = select(support, Math.max(leastNewcomers, support), strongest);
        double outside = Math.max(strongest - penalty.l1(), 0);
        // A violation of ε·λ leaves a relative gap of about ε.
        double rough = 0.1 * Math.max(inside, outside);
        double fine = Math.min(0.1 * ledger.tolerance() * (penalty.l1() > 0 ? penalty.l1() : rough), 0.1 * rough);
        quadratic.focus(columns, model.loss());
        if (model.loss() instanceof LogisticLoss logistic) {
            newtonStep(logistic, rough, fine);
        } else {

            descent.minimise(Math.max(fine, Math.min(rough, Descent.STAGE * outside)), fine);
        }
    }

    /** The support, and about the wanted number of other columns whose pull is greatest. */
    private int[] select(int support, int wanted, double strongest) {
        double low = Math.min(0.7 * penalty.l1(), strongest);
        double high = strongest;
        int room = wanted + wanted / 4;
        KERNELS.sumAbove(pulls, false, 0, low, sums);
        double count = sums[1];
        double aboveHigh = 0;
        for (int halving = 0; count > room && halving < 50; halving++) {
            double middle = (low + high) / 2;
            KERNELS.sumAbove(pulls, false, 0, middle, sums);
            if (sums[1] >= wanted) {
                low = middle;
                count = sums[1];
            } else {
                high = middle;
                aboveHigh = sums[1];
            }
        }
        int[] columns = new int[support + (int) Math.min(count, room)];
        // Only ties can leave more candidates than room; the first of them get it.
        int spare = columns.length - support - (int) aboveHigh;
        for (int j = 0, size = 0; size < columns.length; j++) {
            if (x[j] != 0 || pulls[j] > high || (pulls[j] > low && spare-- > 0)) {
                columns[size++] = j;
            }
        }
        return columns;
    }

    private void newtonStep(LogisticLoss loss, double rough, double fine) {
        double[] from = x.clone();
        double before = loss.value() + penalty.value(x);

        descent.minimise(Math.max(fine, 0.1 * rough), fine);
        double promised =
                KERNELS.dot(gradient, x) - KERNELS.dot(gradient, from) + penalty.value(x) - penalty.value(from);
        for (double length = 1; length > 1e-12; length /= 2) {
            loss.score(x);
            if (loss.value() + penalty.value(x) <= before * (1 + 1e-14) + 1e-4 * length * promised) {
                break;
            }
            KERNELS.mix(0.5, x, 0.5, from, x);
        }
        ledger.forget();
        if (penalty.l1() == 0 && penalty.l2() == 0) {
            KERNELS.mix(1, x, -1, from, from);
            refute(loss, x);
            refute(loss, from);
        }
    }

    /** Throws if the direction separates the classes, once the entries that have all but settled are left out. */
    private void refute(LogisticLoss loss, double[] direction) {
        double[] norms = model.design().columnNorms();
        double largest = IntStream.range(0, x.length)
                .mapToDouble(j -> Math.abs(direction[j]) * norms[j])
                .max()
                .orElse(0);
        double[] ray = IntStream.range(0, x.length)
                .mapToDouble(j -> penalty.pull(-direction[j]) * norms[j] > 1e-5 * largest ? direction[j] : 0)
                .toArray();
        if (loss.isSeparatedBy(ray)) {
            throw new Breakdown(Breakdown.Cause.UNBOUNDED, ray);
        }
    }

    @Override
    public double[] iterate() {
        return x;
    }
}
