package io.resolvent.auto;

import io.resolvent.auto.general.Adaptive;
import io.resolvent.auto.image.RowSweep;
import io.resolvent.auto.regression.WorkingSet;
import io.resolvent.method.Anderson;
import io.resolvent.method.Contraction;
import io.resolvent.method.DouglasRachford;
import io.resolvent.method.Fista;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.Halpern;
import io.resolvent.method.Iteration;
import io.resolvent.method.Mann;
import io.resolvent.method.Method;
import io.resolvent.method.PrimalDual;
import io.resolvent.method.ProximalPoint;
import io.resolvent.method.Step;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Structure;
import io.resolvent.problem.internal.AffineForm;
import io.resolvent.problem.internal.AffineModel;
import io.resolvent.problem.internal.CompositeModel;
import io.resolvent.problem.internal.DenoisingModel;
import io.resolvent.problem.internal.GameModel;
import io.resolvent.problem.internal.LeastSquaresModel;
import io.resolvent.problem.internal.Ledger;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.ProgramModel;
import io.resolvent.problem.internal.RegressionModel;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.SplitModel;
import io.resolvent.problem.internal.ZeroModel;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Picks an iteration from what the problem offers, and the remedies that wait behind it. */
public final class Choice {
    /** Where cheap steps usually win, they get the work of this many interior-point steps. */
    private static final int LONG_WAIT = 30;

    private static final int SHORT_WAIT = 10;

    private final Oracle oracle;
    private final Model model;
    private final Ledger ledger;

    private Choice(Oracle oracle) {
        this.oracle = oracle;
        model = oracle.offer(Model.class)
                .orElseThrow(() -> new IllegalArgumentException("auto needs the solver's own oracle"));
        ledger = oracle.offer(Ledger.class).orElseThrow();
    }

    public static Iteration start(Oracle oracle) {
        return new Choice(oracle).choose();
    }

    private Iteration choose() {
        if (model instanceof RegressionModel regression) {
            return new WorkingSet(oracle, ledger, regression);
        }
        if (model instanceof DenoisingModel denoising) {
            return denoising.lambda() > 0 ? new RowSweep(oracle, denoising) : firstOrder();
        }
        if (model instanceof SplitModel split) {
            return split(split);
        }
        if (model instanceof ProgramModel program) {
            UnaryOperator<Method> wrapper =
                    step -> Halpern.around(step).withReflection(program.saddle().smooth() == null ? 1 : 0);
            return primalDual(program, wrapper, new InteriorLeg(program, ledger, 0, SHORT_WAIT));
        }
        if (model instanceof CompositeModel composite) {
            return primalDual(composite, Anderson::around, interior(composite, 0));
        }
        if (model instanceof GameModel game) {
            return new Relay(
                    Halpern.around(PrimalDual.plain()).withReflection(1).start(oracle), interior(game, 0));
        }
        if (model instanceof LeastSquaresModel squares) {
            return new Relay(Fista.restarted().start(oracle), interior(squares, 0));
        }
        if (model instanceof AffineModel affine) {
            return new Relay(
                    firstOrder(),
                    affine.isDense() ? factoring(affine) : new Rescaling(oracle, model),
                    interior(affine, 0));
        }
        return model instanceof ZeroModel ? proximalPoint() : ofLambda();
    }

    private Iteration firstOrder() {
        Structure structure = oracle.structure();
        Method method = structure == Structure.GRADIENT && model.isOnASet()
                ? Fista.restarted()
                : Anderson.around(structure.isCocoercive() ? ForwardBackward.plain() : Contraction.fixed());
        return method.start(oracle);
    }

    private Iteration split(SplitModel split) {
        if (split.hasEquilibrium()) {
            // The theorem allows any constant ρ. The paper's 4 stalls on an equilibrium stated in small units.
            return Mann.split().withRho(k -> split.smallSubgradient()).start(oracle);
        }
        // Where the sets are apart, the wait lets the cheap steps find the least distance first.
        return split.isFeasibility()
                ? new Relay(firstOrder(), new Separation(split.parts()), interior(split, 1000))
                : firstOrder();
    }

    private Iteration primalDual(Saddle.Form form, UnaryOperator<Method> wrapper, Relay.Leg interior) {
        return new Relay(
                wrapper.apply(PrimalDual.plain()).start(oracle),
                interior,
                new Balancing(oracle, form.saddle(), wrapper));
    }

    /** Assembling and ordering a large matrix costs about as much as two thousand products with it. */
    private Relay.Leg interior(AffineForm.Source source, int earliest) {
        return new InteriorLeg(
                source, ledger, (int) Math.max(earliest, Math.min(2000, 200 + 4L * model.dimension())), LONG_WAIT);
    }

    /** Conditioning hurts Douglas–Rachford far less. A cheap step takes up to two evaluations. */
    private Relay.Leg factoring(AffineModel affine) {
        return Relay.after(affine.factorisationCost() / 2, x -> Anderson.around(DouglasRachford.plain())
                .start(oracle));
    }

    /** No step is too long for the proximal point method, and one that is too short for the units only crawls. */
    private Iteration proximalPoint() {
        Function<Integer, Relay.Leg> longer = power -> Relay.after(
                200L << power, x -> Anderson.around(ProximalPoint.plain().withStep(Step.of(Math.pow(1000, power + 1))))
                        .start(new Restarted(oracle, x)));
        return new Relay(
                Anderson.around(ProximalPoint.plain()).start(oracle),
                IntStream.range(0, 5).boxed().map(longer).toArray(Relay.Leg[]::new));
    }

    /** An F declared cocoercive with its constant is taken to be defined everywhere. */
    private Iteration ofLambda() {
        boolean declared = oracle.structure().isCocoercive() && ledger.knowsLipschitz();
        return new Relay(
                declared ? firstOrder() : new Adaptive(oracle, model, oracle.start()), new Rescaling(oracle, model));
    }
}
