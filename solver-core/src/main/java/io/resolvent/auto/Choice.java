package io.resolvent.auto;

import io.resolvent.auto.image.RowSweep;
import io.resolvent.auto.regression.WorkingSet;
import io.resolvent.method.Anderson;
import io.resolvent.method.Contraction;
import io.resolvent.method.Fista;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.Halpern;
import io.resolvent.method.Iteration;
import io.resolvent.method.Mann;
import io.resolvent.method.Method;
import io.resolvent.method.PrimalDual;
import io.resolvent.method.ProximalPoint;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Structure;
import io.resolvent.problem.internal.AffineModel;
import io.resolvent.problem.internal.CompositeModel;
import io.resolvent.problem.internal.DenoisingModel;
import io.resolvent.problem.internal.GameModel;
import io.resolvent.problem.internal.LeastSquaresModel;
import io.resolvent.problem.internal.Ledger;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.RegressionModel;
import io.resolvent.problem.internal.SplitModel;
import io.resolvent.problem.internal.ZeroModel;

/** Picks an iteration from what the problem offers. */
public final class Choice {
    private Choice() {}

    public static Iteration start(Oracle oracle) {
        Model model = oracle.offer(Model.class)
                .orElseThrow(() -> new IllegalArgumentException("auto needs the solver's own oracle"));
        Ledger ledger = oracle.offer(Ledger.class).orElseThrow();
        if (model instanceof RegressionModel regression) {
            return new WorkingSet(oracle, ledger, regression);
        }
        if (model instanceof DenoisingModel denoising && denoising.lambda() > 0) {
            return new RowSweep(oracle, denoising);
        }
        Iteration first = choose(model, oracle.structure()).start(oracle);
        return model instanceof AffineModel affine && affine.isDense() ? new Factoring(oracle, affine, first) : first;
    }

    private static Method choose(Model model, Structure structure) {
        if (model instanceof SplitModel split && split.hasEquilibrium()) {
            // The theorem allows any constant ρ. The paper's 4 stalls on an equilibrium stated in small units.
            return Mann.split().withRho(k -> split.smallSubgradient());
        }
        if (model instanceof GameModel) {
            return Halpern.around(PrimalDual.plain()).withReflection(1);
        }
        if (model instanceof CompositeModel) {
            return Anderson.around(PrimalDual.plain());
        }
        if (model instanceof LeastSquaresModel || (structure == Structure.GRADIENT && model.isOnASet())) {
            return Fista.restarted();
        }
        if (model instanceof ZeroModel) {
            return Anderson.around(ProximalPoint.plain());
        }
        if (structure.isCocoercive()) {
            return Anderson.around(ForwardBackward.plain());
        }
        return Anderson.around(Contraction.fixed());
    }
}
