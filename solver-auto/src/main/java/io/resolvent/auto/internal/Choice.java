package io.resolvent.auto.internal;

import io.resolvent.image.internal.DenoisingModel;
import io.resolvent.image.internal.RowSweep;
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
import io.resolvent.operator.internal.Pieces;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Structure;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.PiecewiseForm;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.general.AffineModel;
import io.resolvent.problem.internal.general.CompositeModel;
import io.resolvent.problem.internal.general.GameModel;
import io.resolvent.problem.internal.general.LeastSquaresModel;
import io.resolvent.problem.internal.general.SplitModel;
import io.resolvent.problem.internal.general.ZeroModel;
import io.resolvent.program.internal.Abandonable;
import io.resolvent.program.internal.ProgramModel;
import io.resolvent.regression.internal.RegressionModel;
import io.resolvent.regression.internal.WorkingSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The table from what a problem offers to what is tried on it: a first method, and the fallbacks that wait behind it. */
public final class Choice {
    /** Where cheap steps usually win, they get the work of this many interior-point steps; on a program, the fewer. */
    private static final int LONG_WAIT = 30;

    private static final int SHORT_WAIT = 10;
    /** Assembling and ordering a large matrix costs about as much as this many products with it. */
    private static final int ASSEMBLY_STEPS = 2000;
    /** Where a split problem's sets are apart, this wait lets the cheap steps find the least distance first. */
    private static final int DISTANCE_STEPS = 1000;

    private record Row<M>(Class<M> offered, BiFunction<Choice, M, Iteration> plan) {
        @Nullable
        Iteration tryOn(Choice choice) {
            Model model = choice.oracle.model();
            return offered.isInstance(model) ? plan.apply(choice, offered.cast(model)) : null;
        }
    }

    /** The first row whose model is on offer decides. */
    private static final List<Row<?>> TABLE = List.of(
            new Row<>(RegressionModel.class, (choice, model) -> new WorkingSet(choice.oracle, model)),
            new Row<>(DenoisingModel.class, Choice::denoising),
            new Row<>(SplitModel.class, Choice::split),
            new Row<>(ProgramModel.class, Choice::program),
            new Row<>(
                    CompositeModel.class,
                    (choice, model) ->
                            new Escalation(choice.primalDual(model, Anderson::around), choice.interior(model, 0))),
            new Row<>(
                    GameModel.class,
                    (choice, model) -> choice.thenInterior(
                            Halpern.around(PrimalDual.plain()).withReflection(1), model)),
            new Row<>(LeastSquaresModel.class, (choice, model) -> choice.thenInterior(Fista.restarted(), model)),
            new Row<>(AffineModel.class, Choice::affine),
            new Row<>(ZeroModel.class, (choice, model) -> choice.proximalPoint()),
            new Row<>(Model.class, Choice::anyOperator));

    private final CachingOracle oracle;

    private Choice(Oracle given) {
        oracle = CachingOracle.behind(given);
    }

    public static Iteration start(Oracle oracle) {
        Choice choice = new Choice(oracle);
        Iteration planned = null;
        for (int i = 0; planned == null; i++) {
            planned = TABLE.get(i).tryOn(choice);
        }
        return planned;
    }

    private Iteration firstOrder() {
        Structure structure = oracle.structure();
        if (structure == Structure.GRADIENT && oracle.model().isOnASet()) {
            return Fista.restarted().start(oracle);
        }
        return Anderson.around(structure.isCocoercive() ? ForwardBackward.plain() : Contraction.fixed())
                .start(oracle);
    }

    private Iteration denoising(DenoisingModel model) {
        return model.lambda > 0 ? new RowSweep(oracle, model) : firstOrder();
    }

    private Iteration split(SplitModel model) {
        if (model.hasEquilibrium()) {
            // The theorem allows any constant ρ. The paper's 4 stalls on an equilibrium stated in small units.
            return Mann.split().withRho(k -> model.smallSubgradient()).start(oracle);
        }
        return model.isFeasibility()
                ? new Escalation(firstOrder(), new Separation(model.parts()), interior(model, DISTANCE_STEPS))
                : firstOrder();
    }

    private Iteration program(ProgramModel model) {

        return new Escalation(
                oracle.sharedStart(),
                () -> primalDual(model, step -> Halpern.around(step)
                        .withReflection(model.saddle().smooth() == null ? 1 : 0)),
                new InteriorFallback(model, oracle, 0, SHORT_WAIT));
    }

    private Iteration primalDual(Saddle.Form form, UnaryOperator<Method> wrapper) {
        return new Escalation(
                wrapper.apply(PrimalDual.plain()).start(oracle), new Balancing(oracle, form.saddle(), wrapper));
    }

    /** Conditioning hurts Douglas–Rachford far less. A cheap step takes up to two evaluations. */
    private Iteration affine(AffineModel model) {
        Fallback better = model.isDense()
                ? Fallback.after(model.factorisationCost() / 2, x -> Anderson.around(DouglasRachford.plain())
                        .start(oracle))
                : new Rescaling(oracle, model);
        Abandonable pivoted = BlockPivoting.attempt(model, oracle);
        return pivoted == null
                ? new Escalation(firstOrder(), better, interior(model, 0))
                : new Escalation(
                        oracle.sharedStart(),
                        this::firstOrder,
                        Fallback.after(0, x -> pivoted),
                        better,
                        interior(model, 0));
    }

    private Iteration thenInterior(Method first, PiecewiseForm.Source source) {
        return new Escalation(first.start(oracle), interior(source, 0));
    }

    /** A small problem is assembled sooner: in some hundreds of steps, and a few more for each unknown. */
    private Fallback interior(PiecewiseForm.Source source, int earliest) {
        int assembly = (int) Math.min(ASSEMBLY_STEPS, 200 + 4L * oracle.dimension());
        return new InteriorFallback(source, oracle, Math.max(earliest, assembly), LONG_WAIT);
    }

    /** No step is too long, and one that is too short for the units only crawls. So it grows a thousandfold, five times. */
    private Iteration proximalPoint() {
        Fallback[] longer = new Fallback[5];
        for (int power = 0; power < longer.length; power++) {
            Method method = Anderson.around(ProximalPoint.plain().withStep(Step.of(Math.pow(1000, power + 1))));
            longer[power] = Fallback.after(200L << power, x -> Fallback.startAt(x, method, oracle));
        }
        return new Escalation(Anderson.around(ProximalPoint.plain()).start(oracle), longer);
    }

    /** An F declared cocoercive with its constant is taken to be defined everywhere. */
    private Iteration anyOperator(Model model) {
        boolean declared = oracle.structure().isCocoercive() && oracle.knowsLipschitz();
        Iteration first = declared ? firstOrder() : new Adaptive(oracle, model, oracle.start());
        // Rescaling serves an A that acts on each entry alone, and acceleration the other sets.
        Pieces pieces = Pieces.of(model.definition(), model.dimension());
        boolean accelerates = !declared
                && oracle.structure() == Structure.GRADIENT
                && model.isOnASet()
                && (pieces == null || !pieces.isEntrywise());
        return new Escalation(first, accelerates ? Accelerated.after(oracle, model) : new Rescaling(oracle, model));
    }
}
