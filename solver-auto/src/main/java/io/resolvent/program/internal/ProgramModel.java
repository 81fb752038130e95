package io.resolvent.program.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Lazy;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.internal.Entries;
import io.resolvent.linear.internal.FactorPlan;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Resolvent;
import io.resolvent.operator.Sets;
import io.resolvent.operator.internal.Piece;
import io.resolvent.operator.internal.Pieces;
import io.resolvent.operator.internal.SparseResolvent;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Factorable;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.PiecewiseForm;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.StoppingTest;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** F(x, v) = (Qx + Aᵀv, −Ax) in equilibrated units; the costs and all bounds are in the resolvent. */
public final class ProgramModel extends Model implements Saddle.Form, Factorable {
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

        /** With another's rows below its own. */
        public Data withRowsOf(Data other) {
            Storage more = Objects.requireNonNull(other.rows);
            if (rows == null) {
                return other;
            }
            int m = rows.rows();
            Entries entries = new Entries();
            rows.forEach(entries);
            more.forEach((i, j, value) -> entries.visit(m + i, j, value));
            List<Piece> all = Objects.requireNonNull(Pieces.joined(List.of(rowBounds, other.rowBounds), m, more.rows()))
                    .entries();
            ConvexSet box = Sets.box(
                    all.stream().mapToDouble(Piece::low).toArray(),
                    all.stream().mapToDouble(Piece::high).toArray());
            return withConstraints(bounds, entries.toSparse(all.size(), costs.length), box);
        }

        public Prepared prepare() {
            int n = costs.length;
            // A primal-dual step needs some row, so a program without any gets an empty one.
            Storage a = rows == null ? new Entries().toSparse(1, n) : rows;
            Resolvent priced = bounds.plusLinear(
                    Arrays.stream(costs).map(cost -> sense * cost).toArray());
            PiecewiseForm form = PiecewiseForm.of(quadratic, a, priced, rowBounds.inverse());
            return new Prepared(
                    form,
                    new Scales(form.coupling(), form.pieces()),
                    new Lazy<>(() -> map(form.matrix()).norm()),
                    new Lazy<>(() -> saddle(form, n)));
        }
    }

    /** What all solves of one program share. */
    public record Prepared(PiecewiseForm form, Scales scales, Supplier<Double> norm, Supplier<Saddle> saddle) {}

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

    @Override
    public StoppingTest certificate(CachingOracle oracle) {
        return new Optimality(form, prepared.scales, data.sense * data.constant);
    }

    @Override
    public boolean hasDearCertificate() {
        return true;
    }

    /** A start must lie within the bounds, which the default one need not. */
    @Override
    public boolean mayBeAnswer(double[] start) {
        return super.mayBeAnswer(start)
                && IntStream.range(0, start.length).allMatch(i -> form.pieces()[i].confine(start[i]) == start[i]);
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
        return new PiecewiseForm(
                form.coupling(),
                form.pieces(),
                form.multipliers(),
                PiecewiseForm.unitsOf(null, dimension()),
                form.rounding());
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
