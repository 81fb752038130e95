package io.resolvent.problem.internal.general;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Lazy;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Coupling;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.FactorPlan;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Factorable;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** F(x) = Mx + q. */
public final class AffineModel extends OperatorModel implements Factorable, PiecewiseForm.Source {
    private final Matrix matrix;
    private final double[] offset;
    private final Lazy<Optional<PiecewiseForm>> form;

    public AffineModel(Resolvent resolvent, Matrix matrix, double[] offset, double[] defaultStart) {
        super(resolvent, product(matrix), defaultStart);
        this.matrix = matrix;
        this.offset = offset;
        form = new Lazy<>(() -> Optional.ofNullable(PiecewiseForm.of(matrix.storage(), offset, resolvent)));
    }

    private static Operator product(Matrix matrix) {
        return matrix.storage() instanceof Dense dense ? dense.forManyProducts()::apply : matrix::apply;
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        super.evaluate(x, out);
        KERNELS.addScaled(1, offset, out);
    }

    public boolean isDense() {
        return matrix.storage() instanceof Dense;
    }

    @Override
    public Resolvent forwardResolvent() {
        return Prox.monotone(matrix).plusLinear(offset);
    }

    @Override
    public long factorisationCost() {
        return isDense() ? dimension() / 3 : FactorPlan.cost(Coupling.of(matrix.storage()));
    }

    @Override
    public @Nullable PiecewiseForm form() {
        return form.get().orElse(null);
    }

    @Override
    public double[] units() {
        return PiecewiseForm.unitsOf(form(), dimension());
    }
}
