package io.resolvent.bench.formula;

import io.resolvent.bench.formula.code.Run;
import io.resolvent.bench.formula.code.Shape;
import io.resolvent.bench.formula.code.Steps;
import io.resolvent.bench.formula.syntax.Line;
import io.resolvent.bench.formula.syntax.Node;
import io.resolvent.bench.formula.syntax.Node.Kind;
import io.resolvent.bench.formula.syntax.Parser;
import io.resolvent.bench.formula.syntax.Place;
import io.resolvent.internal.WrongInput;
import io.resolvent.method.Method;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.Breakdown;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A stopping rule or a measure, taken after each step of a solve. It has an oracle of its own, so its evaluations are not the
 * method's. To see the names in a formula's step, it takes the same steps beside it.
 */
public final class Probe {
    private final Run run;
    private double value = Double.NaN;

    /** Refuses an expression that uses what the method or the problem lacks. The solution is empty if it is not known. */
    public Probe(Node expression, Method method, Supplier<Oracle> oracles, double[] solution) {
        Oracle own = oracles.get();
        Shape shape = Shape.of(own);
        Run.Compiled compiled;
        try {
            compiled = new Run.Compiled(follower(), shape, expression, solution.length > 0);
        } catch (WrongInput needsMore) {
            if (!(method instanceof FormulaMethod formula)) {
                throw needsMore;
            }
            compiled = new Run.Compiled(formula.steps(), shape, expression, solution.length > 0);
        }
        run = compiled.probed(oracles.get(), own);
        if (solution.length > 0) {
            run.setSolution(solution);
        }
    }

    /** The step that takes another method's iterate for its own. */
    private static Steps follower() {
        Line line = Parser.lines("x[k+1] = x", Place::of, false).get(0);
        return new Steps(
                Map.of(),
                1,
                List.of(),
                List.of(new Line(
                        line.target(),
                        new Node(Kind.NAME, Run.GIVEN, List.of(), line.value().place()),
                        null)),
                null);
    }

    /** Refuses an expression that none of some methods could give a value. */
    public static void check(Node expression, List<Method> methods) {
        WrongInput fault = null;
        for (Steps steps : Stream.concat(
                        Stream.of(follower()),
                        methods.stream().filter(FormulaMethod.class::isInstance).map(method -> ((FormulaMethod) method)
                                .steps()))
                .toList()) {
            try {
                Algorithm.check(steps, expression);
                return;
            } catch (WrongInput found) {
                fault = found;
            }
        }
        throw Objects.requireNonNull(fault);
    }

    /** Must follow every step, with the new iterate. A condition gives 1 if it holds, and an expression that is undefined NaN. */
    public double after(int k, double[] iterate) {
        try {
            value = run.step(k, iterate);
        } catch (Breakdown undefined) {
            value = Double.NaN;
        }
        return value;
    }

    public double latest() {
        return value;
    }
}
