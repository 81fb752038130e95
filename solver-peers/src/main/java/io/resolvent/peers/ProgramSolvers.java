package io.resolvent.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import io.resolvent.auto.Auto;
import io.resolvent.bench.data.values.ProgramFile;
import io.resolvent.linear.Matrix;
import io.resolvent.program.Program;
import io.resolvent.solve.Result;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Each solver's way to solve a program. What is returned is timed: all the work that follows building its model. */
final class ProgramSolvers {
    static final Duration LIMIT = Duration.ofSeconds(10);

    record Answer(String status, double[] x) {}

    private ProgramSolvers() {}

    /** The program is stated anew, so that the convexity test and the scaling are timed too. */
    static Supplier<Answer> resolvent(ProgramFile file) {
        return () -> {
            Program program = (file.maximises() ? Program.maximize(file.costs()) : Program.minimize(file.costs()))
                    .withConstant(file.constant())
                    .withBounds(file.low(), file.high());
            program = file.rows() == null ? program : program.subjectTo(file.rows(), file.rowLow(), file.rowHigh());
            program = file.quadratic() == null ? program : program.withQuadratic(file.quadratic());
            Result result = Auto.solver().timeLimit(LIMIT).solve(program);
            return new Answer(result.converged() ? "optimal" : result.status().toString(), result.solution());
        };
    }

    static Supplier<Answer> pdlp(ProgramFile file, String tolerance) {
        Loader.loadNativeLibraries();
        MPModelProto.Builder model =
                MPModelProto.newBuilder().setMaximize(file.maximises()).setObjectiveOffset(file.constant());
        for (int j = 0; j < file.costs().length; j++) {
            model.addVariableBuilder()
                    .setLowerBound(file.low()[j])
                    .setUpperBound(file.high()[j])
                    .setObjectiveCoefficient(file.costs()[j]);
        }
        List<MPConstraintProto.Builder> rows = IntStream.range(0, file.rowLow().length)
                .mapToObj(i -> model.addConstraintBuilder()
                        .setLowerBound(file.rowLow()[i])
                        .setUpperBound(file.rowHigh()[i]))
                .toList();
        visit(file.rows(), (i, j, value) -> rows.get(i).addVarIndex(j).addCoefficient(value));
        visit(file.quadratic(), (i, j, value) -> model.getQuadraticObjectiveBuilder()
                .addQvar1Index(i)
                .addQvar2Index(j)
                .addCoefficient(value / 2));
        MPModelRequest request = MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverTimeLimitSeconds((double) LIMIT.toSeconds())
                .setSolverSpecificParameters(
                        "num_threads: 1 termination_criteria { simple_optimality_criteria { eps_optimal_absolute: "
                                + tolerance + " eps_optimal_relative: " + tolerance + " } }")
                .build();
        return () -> {
            MPSolutionResponse response = MPSolver.solveWithProto(request);
            return new Answer(
                    response.getStatus().name().replace("MPSOLVER_", "").toLowerCase(Locale.ROOT),
                    response.getVariableValueList().stream()
                            .mapToDouble(value -> value)
                            .toArray());
        };
    }

    static Supplier<Answer> ojAlgo(ProgramFile file) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        model.options.time_abort = LIMIT.toMillis();
        for (int j = 0; j < file.costs().length; j++) {
            model.addVariable()
                    .lower(finite(file.low()[j]))
                    .upper(finite(file.high()[j]))
                    .weight(file.costs()[j]);
        }
        List<Expression> rows = IntStream.range(0, file.rowLow().length)
                .mapToObj(i ->
                        model.addExpression().lower(finite(file.rowLow()[i])).upper(finite(file.rowHigh()[i])))
                .toList();
        visit(file.rows(), (i, j, value) -> rows.get(i).set(j, value));
        if (file.quadratic() != null) {
            Expression curvature = model.addExpression().weight(0.5);
            visit(file.quadratic(), (i, j, value) -> curvature.set(i, j, value));
        }
        return () -> {
            Optimisation.Result result = file.maximises() ? model.maximise() : model.minimise();
            return new Answer(
                    result.getState().isOptimal()
                            ? "optimal"
                            : result.getState().name().toLowerCase(Locale.ROOT),
                    result.toRawCopy1D());
        };
    }

    private static @Nullable Double finite(double bound) {
        return Double.isFinite(bound) ? bound : null;
    }

    static void visit(@Nullable Matrix matrix, Matrix.EntryVisitor visitor) {
        if (matrix != null) {
            matrix.forEachEntry(visitor);
        }
    }
}
