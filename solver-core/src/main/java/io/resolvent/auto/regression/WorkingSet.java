package io.resolvent.auto.regression;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.method.Iteration;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Ledger;
import io.resolvent.problem.internal.LogisticLoss;
import io.resolvent.problem.internal.Penalty;
import io.resolvent.problem.internal.Quadratic;
import io.resolvent.problem.internal.RegressionModel;

/**
 * Auto for sparse regression. Each step takes the full gradient, which the stopping test shares, and then minimises a
 * quadratic model over the support and the columns that pull hardest. For the logistic loss that is a proximal Newton
 * step, with a line search.
 */
public final class WorkingSet implements Iteration {
    private final Oracle oracle;
    private final Ledger ledger;
    private final RegressionModel model;
    private final Penalty penalty;
    private final Quadratic quadratic;
    private final Descent descent;
    private final double[] x;
    private final double[] gradient;
    private final double[] pulls;
    private final double[] sums = new double[2];
    private final int leastNewcomers;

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
        descent = new Descent(quadratic, model.design().matrix().storedEntries());
        leastNewcomers =
                16 + (int) Math.min(x.length / 16, model.design().matrix().rows() / 4);
    }

    @Override
    public void step(int k) {
        ledger.longStep();
        oracle.forward(x, gradient);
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
        if (model.loss() instanceof LogisticLoss logistic) {
            newtonStep(logistic, columns, rough, fine);
        } else {
            quadratic.focus(columns, model.loss().derivatives(), null);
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

    private void newtonStep(LogisticLoss loss, int[] columns, double rough, double fine) {
        double[] derivatives = loss.derivatives();
        double[] roots = new double[derivatives.length];
        double[] residual = new double[roots.length];
        for (int i = 0; i < roots.length; i++) {
            double miss = Math.abs(derivatives[i]);
            roots[i] = Math.sqrt(Math.max(miss * (1 - miss), 1e-6 * miss + 1e-30));
            residual[i] = derivatives[i] / roots[i];
        }
        double[] from = x.clone();
        double before = loss.value() + penalty.value(x);
        quadratic.focus(columns, residual, roots);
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
    }

    @Override
    public double[] iterate() {
        return x;
    }
}
