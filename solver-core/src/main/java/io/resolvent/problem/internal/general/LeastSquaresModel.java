package io.resolvent.problem.internal.general;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.GramColumns;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Factorable;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.certificate.ResidualModel;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** F(x) = Aᵀ(Ax − b). */
public final class LeastSquaresModel extends ResidualModel implements Saddle.Form, Factorable {
    private final Resolvent penalty;
    private final LinearMap map;
    private final Multiplier products;
    private final Supplier<Double> norm;
    private final double[] target;
    private final double[] defaultStart;
    private final double[] residual;

    public LeastSquaresModel(
            Resolvent penalty, LinearMap map, Supplier<Double> norm, double[] target, double[] defaultStart) {
        super(map.columns(), penalty);
        this.penalty = penalty;
        this.map = map;
        products = Multiplier.of(map);
        this.norm = norm;
        this.target = target;
        this.defaultStart = defaultStart;
        this.residual = new double[map.rows()];
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        products.leastSquaresGradient(x, target, residual, out);
    }

    @Override
    protected @Nullable GramColumns gramColumns() {
        return map instanceof Matrix matrix
                ? GramColumns.of(matrix.storage(), products, UnaryOperator.identity())
                : null;
    }

    @Override
    public boolean isDense() {
        return map instanceof Matrix matrix && matrix.storage() instanceof Dense;
    }

    @Override
    public double objective(Evaluation at) {
        recall(at);
        return KERNELS.dot(residual, residual) / 2;
    }

    @Override
    public double[] defaultStart() {
        return defaultStart.clone();
    }

    @Override
    public Saddle saddle() {
        return Saddle.leastSquares(map, norm.get(), target, penalty);
    }

    @Override
    public Resolvent forwardResolvent() {
        return Prox.leastSquares(map, target);
    }

    @Override
    public long factorisationCost() {
        return Factorable.costOfLeastSquares(map);
    }
}
