package io.resolvent.problem.internal.general;

import io.resolvent.internal.Lazy;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Coupling;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.FactorPlan;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.linear.internal.Storage;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Factorable;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** F(x) = Mx + q. */
public final class AffineModel extends OperatorModel implements Factorable, PiecewiseForm.Source {
    private final Matrix matrix;
    private final Multiplier product;
    private final double[] offset;
    private final Lazy<Optional<PiecewiseForm>> form;

    public AffineModel(Resolvent resolvent, Matrix matrix, double[] offset, double[] defaultStart) {
        super(resolvent, matrix::apply, defaultStart);
        product = matrix.storage().forManyProducts();
        this.matrix = matrix;
        this.offset = offset;
        form = new Lazy<>(() -> Optional.ofNullable(PiecewiseForm.of(matrix.storage(), offset, resolvent)));
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        product.apply(x, 1, offset, out);
    }

    public Storage matrix() {
        return matrix.storage();
    }

    @Override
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
