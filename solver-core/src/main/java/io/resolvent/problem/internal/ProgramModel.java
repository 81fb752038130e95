package io.resolvent.problem.internal;

import io.resolvent.internal.Lazy;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Entries;
import io.resolvent.linear.internal.Ldl;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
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
        public Prepared prepare() {
            int n = costs.length;
            // A primal-dual step needs some row, so a program without any gets an empty one.
            Storage a = rows == null ? new Entries().toSparse(1, n) : rows;
            Resolvent priced = bounds.plusLinear(
                    Arrays.stream(costs).map(cost -> sense * cost).toArray());
            AffineForm form = AffineForm.of(quadratic, a, priced, rowBounds.inverse());
            return new Prepared(form, new Lazy<>(() -> map(form.matrix()).norm()), new Lazy<>(() -> saddle(form, n)));
        }
    }

    /** What all solves of one program share. */
    public record Prepared(AffineForm form, Supplier<Double> norm, Supplier<Saddle> saddle) {}

    /** An objective below this share of its own terms is judged against that share. */
    private static final double CANCELLED = 1e-5;

    private final Data data;
    private final Prepared prepared;
    private final AffineForm form;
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

    private static Saddle saddle(AffineForm form, int n) {
        Entries rows = new Entries();
        Entries curvature = new Entries();
        form.matrix().forEach((i, j, value) -> {
            if (j < n) {
                (i < n ? curvature : rows).visit(i < n ? i : i - n, j, i < n ? value : -value);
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
    public double objective(double[] z, double[] fz) {
        double[] parts = objectiveParts(z);
        return data.constant + data.sense * (parts[0] + parts[1]);
    }

    /** cᵀx and ½xᵀQx as minimised, and the sum of their terms' sizes. */
    private double[] objectiveParts(double[] z) {
        double[] x = solution(z);
        double[] parts = new double[3];
        for (int j = 0; j < n; j++) {
            parts[0] += data.sense * data.costs[j] * x[j];
            parts[2] += Math.abs(data.costs[j] * x[j]);
        }
        if (data.quadratic != null) {
            data.quadratic.forEach((i, j, value) -> parts[1] += value * x[i] * x[j] / 2);
        }
        parts[2] += parts[1];
        return parts;
    }

    /** Each residual moves the objective by about its product with its unknown. */
    @Override
    protected double furtherError(double[] z, double[] fz, double[] residuals, double[] sizes) {
        double gap = 0;
        double terms = 0;
        for (int i = 0; i < z.length; i++) {
            gap += Math.abs(z[i]) * residuals[i];
            terms += Math.abs(z[i]) * sizes[i];
        }
        double ownTerms = objectiveParts(z)[2];
        return ownTerms == 0
                ? 0
                : Math.min(gap / (Math.abs(objective(z, fz)) + CANCELLED * ownTerms + 1e-8 * terms), 1);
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
    public AffineForm form() {
        return new AffineForm(form.coupling(), form.pieces(), form.multipliers(), units());
    }

    @Override
    public int formCost() {
        return 0;
    }

    @Override
    public Resolvent forwardResolvent() {
        Sparse m = form.matrix();
        int[] columns = IntStream.range(0, m.columns())
                .flatMap(j -> IntStream.range(m.starts()[j], m.starts()[j + 1]).map(k -> j))
                .toArray();
        return Prox.monotone(Matrix.sparse(
                m.rows(),
                m.rows(),
                Arrays.copyOf(m.index(), columns.length),
                columns,
                Arrays.copyOf(m.values(), columns.length)));
    }

    @Override
    public long factorisationCost() {
        return Ldl.cost(form.coupling());
    }
}
