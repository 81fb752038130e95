package io.resolvent.problem.internal.program;

import io.resolvent.linear.internal.FactorPlan;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Lazy;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.internal.Entries;
import io.resolvent.linear.internal.Ldl;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Resolvent;
import io.resolvent.operator.internal.SparseResolvent;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Factorable;
import io.resolvent.problem.internal.PiecewiseForm;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.certificate.ResidualModel;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** F(x, v) = (Qx + Aᵀv, −Ax) in equilibrated units; the costs and all bounds are in the resolvent. */
public final class ProgramModel extends ResidualModel implements Saddle.Form, Factorable {
    /** A program as it was stated, but for Q, which already has the sign of a minimisation. */
    public record Data(
            int sense,
            double constant,
            double[] costs,
            @Nullable Storage quadratic,
            ConvexSet bounds,
            @Nullable Storage rows,
            ConvexSet rowBounds) {
        public Data withObjective(double c0, @Nullable Storage q) {
            return new Data(sense, c0, costs, q, bounds, rows, rowBounds);
        }

        public Data withConstraints(ConvexSet onX, @Nullable Storage a, ConvexSet onRows) {
            return new Data(sense, constant, costs, quadratic, onX, a, onRows);
        }

        public Prepared prepare() {
            int n = costs.length;
            // A primal-dual step needs some row, so a program without any gets an empty one.
            Storage a = rows == null ? new Entries().toSparse(1, n) : rows;
            Resolvent priced = bounds.plusLinear(
                    Arrays.stream(costs).map(cost -> sense * cost).toArray());
            PiecewiseForm form = PiecewiseForm.of(quadratic, a, priced, rowBounds.inverse());
            return new Prepared(form, new Lazy<>(() -> map(form.matrix()).norm()), new Lazy<>(() -> saddle(form, n)));
        }
    }

    /** What all solves of one program share. */
    public record Prepared(PiecewiseForm form, Supplier<Double> norm, Supplier<Saddle> saddle) {}

    /** An objective below this share of its own terms is judged against that share. */
    private static final double CANCELLED = 1e-5;

    private final Data data;
    private final Prepared prepared;
    private final PiecewiseForm form;
    private final int n;

    public ProgramModel(Data data, Prepared prepared) {
        super(prepared.form.size(), new Entrywise(prepared.form.pieces()));
        this.data = data;
        this.prepared = prepared;
        form = prepared.form;
        n = data.costs.length;
    }

    private static LinearMap map(Sparse matrix) {
        return LinearMap.of(matrix.rows(), matrix.columns(), matrix::apply, matrix::applyAdjoint);
    }

    private static Saddle saddle(PiecewiseForm form, int n) {
        Entries rows = new Entries();
        Entries curvature = new Entries();
        form.matrix().forEach((i, j, value) -> {
            if (j < n && i < n) {
                curvature.visit(i, j, value);
            } else if (j < n) {
                rows.visit(i - n, j, -value);
            }
        });
        LinearMap k = map(rows.toSparse(form.size() - n, n));
        LinearMap q = map(curvature.toSparse(form.size(), form.size()));
        double norm = rows.size() == 0 ? 1 : k.norm();
        return new Saddle(
                k,
                norm,
                new Entrywise(Arrays.copyOf(form.pieces(), n)),
                new Entrywise(Arrays.copyOfRange(form.pieces(), n, form.size())),
                curvature.size() == 0 ? null : q::apply,
                curvature.size() == 0 ? 0 : q.norm(),
                0,
                1 / norm);
    }

    @Override
    protected void evaluate(double[] z, double[] out) {
        form.matrix().apply(z, out);
    }

    @Override
    public double objective(Evaluation at) {
        double[] x = solution(at.point);
        double linear = 0;
        for (int j = 0; j < n; j++) {
            linear += data.sense * data.costs[j] * x[j];
        }
        return data.constant + data.sense * (linear + quadraticTerm(x));
    }

    /** ½xᵀQx, as minimised. */
    private double quadraticTerm(double[] x) {
        double[] image = new double[n];
        if (data.quadratic != null) {
            data.quadratic.apply(x, image);
        }
        return KERNELS.dot(x, image) / 2;
    }

    /** Each residual moves the objective by about its product with its unknown. */
    @Override
    protected double furtherError(Evaluation at, double[] residuals, double[] sizes) {
        double[] z = at.point;
        double gap = 0;
        double terms = 0;
        for (int i = 0; i < z.length; i++) {
            gap += Math.abs(z[i]) * residuals[i];
            terms += Math.abs(z[i]) * sizes[i];
        }
        double[] x = solution(z);
        double ownTerms = quadraticTerm(x)
                + IntStream.range(0, n)
                        .mapToDouble(j -> Math.abs(data.costs[j] * x[j]))
                        .sum();
        return ownTerms == 0 ? 0 : Math.min(gap / (Math.abs(objective(at)) + CANCELLED * ownTerms + 1e-8 * terms), 1);
    }

    /** Takes x, or x followed by the shadow prices. */
    @Override
    public double[] encode(double[] point) {
        double[] z = super.encode(point.length == n ? Arrays.copyOf(point, dimension()) : point);
        Arrays.setAll(z, i -> z[i] / unit(i));
        return z;
    }

    @Override
    public double[] decode(double[] z) {
        return IntStream.range(0, data.rows == null ? n : dimension())
                .mapToDouble(i -> z[i] * unit(i) + 0.0)
                .toArray();
    }

    private double unit(int i) {
        return form.units()[i] * (i < n ? 1 : -data.sense);
    }

    @Override
    public double[] solution(double[] z) {
        return Arrays.copyOf(decode(z), n);
    }

    @Override
    public double[] dual(double[] z) {
        return Arrays.stream(decode(z)).skip(n).toArray();
    }

    @Override
    public double[] ray(double[] direction, boolean infeasible) {
        return infeasible
                ? Arrays.stream(dual(direction))
                        .map(price -> data.sense * price + 0.0)
                        .toArray()
                : solution(direction);
    }

    @Override
    public Saddle saddle() {
        return prepared.saddle.get();
    }

    @Override
    public PiecewiseForm form() {
        return new PiecewiseForm(form.coupling(), form.pieces(), form.multipliers(), units());
    }

    @Override
    public int formCost() {
        return 0;
    }

    @Override
    public Resolvent forwardResolvent() {
        return SparseResolvent.of(form.matrix());
    }

    @Override
    public long factorisationCost() {
        return FactorPlan.cost(form.coupling());
    }
}
