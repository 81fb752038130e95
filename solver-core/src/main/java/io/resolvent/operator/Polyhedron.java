package io.resolvent.operator;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Cholesky;
import io.resolvent.operator.internal.PerThread;
import io.resolvent.operator.internal.Pieces;
import java.util.Arrays;

/** Projects onto Qx ≤ b by the dual active-set method of Goldfarb and Idnani (1983). One instance serves one thread. */
final class Polyhedron implements ConvexSet {
    private static final double ROUNDING = 1e-13;

    private final double[][] normals;
    private final double[] offsets;
    private final Cholesky factor;
    private final int[] active;
    private final boolean[] isActive;
    private final double[] multipliers;
    private final double[] reduced;
    private final double[] shift;
    private final double[] origin;
    private final double[] direction;

    private Polyhedron(double[][] normals, double[] offsets) {
        this.normals = normals;
        this.offsets = offsets;
        int dimension = normals[0].length;
        int capacity = Math.min(normals.length, dimension);
        factor = new Cholesky(capacity);
        active = new int[capacity];
        isActive = new boolean[normals.length];
        multipliers = new double[capacity];
        reduced = new double[capacity];
        shift = new double[capacity];
        origin = new double[dimension];
        direction = new double[dimension];
    }

    static ConvexSet of(Matrix q, double[] b) {
        Check.length("the polyhedron's vector", b, q.rows());
        double[] offsets = Check.copy("the polyhedron's vector", b);
        double[][] normals = new double[q.rows()][];
        for (int i = 0; i < normals.length; i++) {
            normals[i] = row(q, i);
            double length = Sets.safeNorm(normals[i]);
            if (length > 0) {
                KERNELS.scale(1 / length, normals[i], normals[i]);
                offsets[i] /= length;
            }
        }
        // One projection finds out whether there is anything to project onto.
        new Polyhedron(normals, offsets).project(new double[q.columns()], new double[q.columns()]);
        return Piecewise.set(
                n -> Pieces.constraints(n, normals, offsets, false),
                PerThread.set(() -> new Polyhedron(normals, offsets)));
    }

    static double[] row(Matrix matrix, int i) {
        double[] row = new double[matrix.columns()];
        Arrays.setAll(row, j -> matrix.get(i, j));
        return row;
    }

    @Override
    public void project(double[] x, double[] out) {
        Check.length("a row of the polyhedron", origin, x.length);
        System.arraycopy(x, 0, origin, 0, x.length);
        System.arraycopy(origin, 0, out, 0, x.length);
        if (mostViolated(out, 0, false) < 0) {
            return;
        }
        resume(out);
        double size = KERNELS.norm(origin);
        long work = 0;
        for (int trials = 0; ; trials++) {
            work = Deadline.checkAfter(work + (long) normals.length * x.length);
            double slack = ROUNDING * (size + KERNELS.norm(out));
            int violated = mostViolated(out, slack, true);
            if (violated < 0) {
                break;
            }
            Check.that(trials < 100 * (normals.length + 10), "the polyhedron is too degenerate to project onto");
            if (!activate(violated, out)) {
                Check.that(
                        excess(violated, out) <= 1e4 * slack,
                        "the polyhedron is empty: its inequalities contradict each other");
                break;
            }
        }
        settle(out);
        if (factor.size() > 0 && KERNELS.norm(out) <= ROUNDING * size && passesThroughZero()) {
            Arrays.fill(out, 0);
        }
    }

    /** The apex of a cone would otherwise come out as rounding noise that lies outside it. */
    private boolean passesThroughZero() {
        for (int i = 0; i < offsets.length; i++) {
            if (offsets[i] < 0 || (isActive[i] && offsets[i] != 0)) {
                return false;
            }
        }
        return true;
    }

    private double excess(int constraint, double[] x) {
        return KERNELS.dot(normals[constraint], x) - offsets[constraint];
    }

    private int mostViolated(double[] x, double slack, boolean skipActive) {
        int worst = -1;
        double most = slack;
        for (int i = 0; i < normals.length; i++) {
            double excess = skipActive && isActive[i] ? 0 : excess(i, x);
            if (excess > most) {
                most = excess;
                worst = i;
            }
        }
        return worst;
    }

    /** Projects onto the constraints that were active last, less those that now pull the wrong way. */
    private void resume(double[] x) {
        while (true) {
            Arrays.fill(multipliers, 0);
            System.arraycopy(origin, 0, x, 0, x.length);
            settle(x);
            int before = factor.size();
            for (int k = before - 1; k >= 0; k--) {
                if (multipliers[k] < 0) {
                    drop(k);
                }
            }
            if (factor.size() == before) {
                return;
            }
        }
    }

    /** Moves x onto the active constraints; repeated, it is iterative refinement. */
    private void settle(double[] x) {
        for (int k = 0; k < factor.size(); k++) {
            shift[k] = excess(active[k], x);
        }
        factor.solve(shift);
        for (int k = 0; k < factor.size(); k++) {
            multipliers[k] += shift[k];
            KERNELS.addScaled(-shift[k], normals[active[k]], x);
        }
    }

    /** Raises one multiplier until its constraint holds. Returns false if nothing can make it hold. */
    private boolean activate(int constraint, double[] x) {
        double raised = 0;
        while (true) {
            int size = factor.size();
            for (int k = 0; k < size; k++) {
                reduced[k] = KERNELS.dot(normals[active[k]], normals[constraint]);
            }
            factor.reduce(reduced, 1);
            System.arraycopy(reduced, 0, shift, 0, size);
            factor.backward(shift);
            System.arraycopy(normals[constraint], 0, direction, 0, x.length);
            int blocking = -1;
            double partial = Double.POSITIVE_INFINITY;
            for (int k = 0; k < size; k++) {
                KERNELS.addScaled(-shift[k], normals[active[k]], direction);
                if (shift[k] > ROUNDING && multipliers[k] / shift[k] < partial) {
                    partial = multipliers[k] / shift[k];
                    blocking = k;
                }
            }
            double remainder = KERNELS.dot(direction, direction);
            boolean dependent = remainder < 1e-18 || size == active.length;
            if (dependent && blocking < 0) {
                return false;
            }
            double full = dependent ? Double.POSITIVE_INFINITY : excess(constraint, x) / remainder;
            double length = Math.min(full, partial);
            KERNELS.addScaled(dependent ? 0 : -length, direction, x);
            KERNELS.addScaled(-length, shift, 0, multipliers, 0, size);
            raised += length;
            if (full <= partial || blocking < 0) {
                factor.append(reduced, remainder);
                active[size] = constraint;
                multipliers[size] = raised;
                isActive[constraint] = true;
                return true;
            }
            drop(blocking);
        }
    }

    private void drop(int position) {
        isActive[active[position]] = false;
        factor.remove(position);
        System.arraycopy(active, position + 1, active, position, factor.size() - position);
        System.arraycopy(multipliers, position + 1, multipliers, position, factor.size() - position);
    }
}
