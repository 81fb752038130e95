package io.resolvent.problem.internal;

import io.resolvent.linear.LinearMap;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import org.jspecify.annotations.Nullable;

/**
 * A problem in the form 0 ∈ A(x) + C(x) + Kᵀv, 0 ∈ B⁻¹(v) + D⁻¹(v) − Kx, for primal-dual methods.
 *
 * @param smooth (C(x), D⁻¹(v)) on the joined vector, or null where both are zero
 * @param dualStep a dual step that suits the problem's units
 */
public record Saddle(
        LinearMap map,
        double norm,
        Resolvent primal,
        Resolvent dual,
        @Nullable Operator smooth,
        double primalLipschitz,
        double dualLipschitz,
        double dualStep) {
    /** The form of min g(x) + ½‖Kx − b‖². */
    public static Saddle leastSquares(LinearMap map, double norm, double[] b, Resolvent g) {
        return new Saddle(map, norm, g, Prox.squaredL2(1).plusLinear(b), null, 0, 0, 1);
    }

    /** Offered by a composite problem, whose unknowns are x and v and whose terms a splitting may take apart. */
    public interface OfTerms extends Form {}

    /** Offered by a problem that has this form. */
    public interface Form extends PiecewiseForm.Source {
        Saddle saddle();

        @Override
        default @Nullable PiecewiseForm form() {
            Saddle s = saddle();
            return s.smooth == null ? PiecewiseForm.of(s.map, s.primal, s.dual) : null;
        }

        @Override
        default int formCost() {
            return PiecewiseForm.costOfEntries(saddle().map);
        }
    }
}
