package io.resolvent.program.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.FactorPlan;
import io.resolvent.linear.internal.Ldl;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.Breakdown;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reaches one of a piecewise linear problem's three outcomes. It follows the central path, whose points run off along a proof
 * if there is no solution. Large costs or bounds can blur that proof, so a minimisation that is adrift is asked two plainer
 * questions: whether any point is feasible, which needs no costs, and whether some direction descends without end, which
 * needs no bounds but their signs. One step is one or two factorisations.
 */
public final class InteriorPoint implements Abandonable {
    /** The relative error at which the two plainer questions count as answered. */
    private static final double FEASIBLE = 1e-8;

    /** Near the end each step gains digits, so a few more buy an answer that is right well beyond the tolerance. */
    private static final int FINISHING_STEPS = 2;

    /** With a factor of so few entries a step takes microseconds, and more are afforded. */
    private static final int TINY_FACTOR = 500;

    private static final int TINY_FINISHING_STEPS = 8;

    /** A centrality corrector costs a solve, and saves about this fraction of a step. */
    private static final int SOLVES_PER_CORRECTOR = 15;

    private static final int MOST_CORRECTORS = 3;

    private enum Question {
        SOLUTION,
        FEASIBILITY,
        DESCENT
    }

    private final PiecewiseForm form;
    private final CachingOracle oracle;
    private final Ldl factor;
    private final long stepCost;
    private final int correctors;
    private final int finishingSteps;
    private final double[] answer;
    private final PathFollower main;

    private Question question = Question.SOLUTION;
    private PathFollower current;
    private boolean questioned;
    private int counted;
    private double @Nullable [] feasible;

    /** A direction of endless improvement, which proves nothing until a feasible point is found. */
    private double @Nullable [] descent;

    public InteriorPoint(PiecewiseForm form, FactorPlan plan, CachingOracle oracle, double[] start) {
        this.form = form;
        this.oracle = oracle;
        factor = new Ldl(plan);
        stepCost = stepCost(plan);
        correctors = (int) Math.min(plan.costInSolves() / SOLVES_PER_CORRECTOR, MOST_CORRECTORS);
        finishingSteps = plan.entries() < TINY_FACTOR ? TINY_FINISHING_STEPS : FINISHING_STEPS;
        answer = start.clone();
        main = new PathFollower(form, factor, correctors);
        current = main;
    }

    /** The work of a factorisation and its solves, in products with the matrix. */
    public static long stepCost(FactorPlan plan) {
        return 10 + plan.cost();
    }

    @Override
    public boolean hasGivenUp() {
        return question == Question.SOLUTION && main.hasGivenUp();
    }

    @Override
    public boolean cameNear() {
        return main.leastError < 1e-2;
    }

    @Override
    public void step(int k) {
        try {
            advance();
        } finally {
            // The start, the polishing and the finishing steps factor too.
            oracle.model().count(stepCost * (factor.factorisations() - counted), 0);
            counted = factor.factorisations();
        }
    }

    private void advance() {
        current.step();

        double[] proof = current.ray(form, false);
        if (proof != null) {
            throw new Breakdown(Breakdown.Cause.INFEASIBLE, inModelUnits(proof));
        }
        if (descent == null && !form.multipliers().isEmpty()) {
            descent = current.ray(form, true);
        }
        switch (question) {
            case SOLUTION -> seekSolution();
            case FEASIBILITY -> seekFeasibility(current.path.z);
            case DESCENT -> seekDescent();
        }
        if (descent != null && feasible != null) {
            form.toModel(feasible, answer);
            throw new Breakdown(Breakdown.Cause.UNBOUNDED, inModelUnits(descent));
        }
    }

    private void seekSolution() {
        boolean improved = descent == null && main.improves(oracle.tolerance());
        for (int more = 0; more < finishingSteps && improved && main.isNearlyDone(oracle.tolerance()); more++) {
            main.step();
            main.improves(oracle.tolerance());
        }
        if (!questioned && !form.multipliers().isEmpty() && (descent != null || main.isAdrift())) {
            questioned = true;
            ask(Question.FEASIBILITY, (piece, isMultiplier) -> isMultiplier ? piece : withoutCost(piece));
            seekFeasibility(new double[form.size()]);
        } else if (improved) {
            publishBest();
        } else if (!cameNear() && !main.hasGivenUp()) {
            Arrays.setAll(answer, i -> form.pieces()[i].confine(main.path.z[i]) * form.units()[i]);
        }
    }

    private void publishBest() {
        form.toModel(main.best, answer);
        oracle.longStep();
    }

    private void seekFeasibility(double[] point) {
        current.offerAsFeasible(point);
        if (current.leastError <= FEASIBLE) {
            feasible = current.best;
            if (descent == null) {
                ask(Question.DESCENT, InteriorPoint::receding);
            }
        } else if (current.hasGivenUp()) {
            resume();
        }
    }

    /** If the problem of the directions has a solution, none of them descends without end. */
    private void seekDescent() {
        if (current.path.imbalance < FEASIBLE || current.hasGivenUp()) {
            resume();
        }
    }

    private void ask(Question next, BiFunction<Piece, Boolean, Piece> change) {
        Piece[] pieces = new Piece[form.size()];
        Arrays.setAll(
                pieces, i -> change.apply(form.pieces()[i], form.multipliers().get(i)));
        question = next;
        current = new PathFollower(
                new PiecewiseForm(form.coupling(), pieces, form.multipliers(), form.units(), form.rounding()),
                factor,
                correctors);
    }

    private void resume() {
        question = Question.SOLUTION;
        current = main;
        if (cameNear() && descent == null) {
            publishBest();
        }
    }

    private static Piece withoutCost(Piece piece) {
        return Piece.within(piece.confine(NEGATIVE_INFINITY), piece.confine(POSITIVE_INFINITY));
    }

    /** The piece as it looks from far away, where every finite bound on x or on a row is at 0. */
    private static Piece receding(Piece piece, boolean isMultiplier) {
        if (piece.inverted() != isMultiplier) {
            return isMultiplier ? Piece.within(piece.low(), piece.high()) : piece;
        }
        double low = Double.isFinite(piece.low()) ? 0 : piece.low();
        double high = Double.isFinite(piece.high()) ? 0 : piece.high();
        return new Piece(low, high, piece.offset(), piece.slope(), piece.inverted()).plainest();
    }

    private double[] inModelUnits(double[] direction) {
        form.toModel(direction, direction);
        return direction;
    }

    @Override
    public double[] iterate() {
        return answer;
    }
}
