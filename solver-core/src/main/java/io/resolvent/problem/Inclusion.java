package io.resolvent.problem;

import io.resolvent.internal.Check;
import io.resolvent.internal.Lazy;
import io.resolvent.internal.WrongInput;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Convexity;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.operator.Sets;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.general.AffineModel;
import io.resolvent.problem.internal.general.LeastSquaresModel;
import io.resolvent.problem.internal.general.OperatorModel;
import io.resolvent.problem.internal.general.ZeroModel;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The general inclusion 0 ∈ A(x) + F(x); with a set for A, a variational inequality. The certificate is the greater of
 * the natural residual ‖x − J(x − F(x)/L)‖, relative to its value at J(0), and the worst row's residual, relative to
 * the terms that the row adds up. No choice of units or start changes the second.
 */
public final class Inclusion implements Problem {
    private final Resolvent resolvent;
    private final Known known;
    private final BiFunction<Resolvent, double[], Model> models;
    private final double @Nullable [] defaultStart;

    /** What is known or declared of F. */
    private record Known(
            Supplier<Structure> structure,
            Supplier<OptionalDouble> lipschitz,
            Supplier<Monotonicity> monotonicity,
            boolean isLipschitz) {
        Known(Structure structure, Supplier<OptionalDouble> lipschitz) {
            this(() -> structure, lipschitz, () -> Monotonicity.MONOTONE, true);
        }
    }

    private Inclusion(
            Resolvent resolvent,
            Known known,
            BiFunction<Resolvent, double[], Model> models,
            double @Nullable [] defaultStart) {
        this.resolvent = Objects.requireNonNull(resolvent, "the resolvent");
        this.known = known;
        this.models = models;
        this.defaultStart = defaultStart;
    }

    /** Returns the inclusion for a monotone F. Its dimension is that of the starting point. */
    public static Inclusion of(Resolvent a, Operator f) {
        Objects.requireNonNull(f, "the operator");
        return new Inclusion(
                a,
                new Known(Structure.UNKNOWN, OptionalDouble::empty),
                (j, start) -> new OperatorModel(j, f, start),
                null);
    }

    /** Returns the inclusion 0 ∈ A(x), which the proximal point method solves. */
    public static Inclusion of(Resolvent a) {
        return new Inclusion(a, new Known(Structure.COCOERCIVE, () -> OptionalDouble.of(0)), ZeroModel::new, null);
    }

    /** Returns the inclusion with F(x) = Mx + q, for a monotone M. */
    public static Inclusion affine(Resolvent a, Matrix matrix, double[] q) {
        Matrix m = matrix.forOneProblem();
        if (m.rows() != m.columns()) {
            throw new WrongInput("the matrix must be square, not " + m.rows() + " × " + m.columns());
        }
        Check.length("the vector", q, m.rows());
        double[] offset = Check.copy("the vector", q);
        Supplier<Monotonicity> monotonicity =
                new Lazy<>(() -> Convexity.showsIndefinite(m.storage()) ? Monotonicity.NONE : Monotonicity.MONOTONE);
        return new Inclusion(
                a,
                new Known(
                        new Lazy<>(() -> structureOf(m.storage())),
                        new Lazy<>(() -> OptionalDouble.of(m.norm())),
                        monotonicity,
                        true),
                (j, start) -> new AffineModel(j, m, offset, start),
                new double[q.length]);
    }

    /** Returns the linear complementarity problem 0 ≤ x ⊥ Mx + q ≥ 0. */
    public static Inclusion complementarity(Matrix m, double[] q) {
        return affine(Sets.nonNegative(), m, q);
    }

    /** Returns min g(x) + ½‖Ax − b‖², given g's proximal map or a set such as the L1 ball. The objective leaves g out. */
    public static Inclusion leastSquares(Resolvent g, LinearMap map, double[] b) {
        LinearMap a = Multiplier.forOneProblem(map);
        Check.length("b", b, a.rows());
        double[] target = Check.copy("b", b);
        Lazy<Double> norm = new Lazy<>(a::norm);
        return new Inclusion(
                g,
                new Known(Structure.GRADIENT, () -> OptionalDouble.of(norm.get() * norm.get())),
                (j, start) -> new LeastSquaresModel(j, a, norm, target, start),
                new double[a.columns()]);
    }

    /**
     * Returns the equilibrium problem f(x, y) ≥ 0 for all y in a set, for a monotone f given through the gradient of
     * f(x, ·) at x.
     */
    public static Inclusion equilibrium(ConvexSet set, Operator gradient) {
        return of(set, gradient);
    }

    private static Structure structureOf(Storage m) {
        Structure found = Structure.GRADIENT;
        for (int i = 0; i < m.rows(); i++) {
            int from = m instanceof Sparse s ? s.starts()[i] : 0;
            int to = m instanceof Sparse s ? s.starts()[i + 1] : i;
            for (int k = from; k < to; k++) {
                int j = m instanceof Sparse s ? s.index()[k] : k;
                if (m.get(i, j) != m.get(j, i)) {
                    // A cocoercive M with ⟨Me, e⟩ = 0 has Me = 0 and Mᵀe = 0.
                    if (m.get(i, i) <= 0 || m.get(j, j) <= 0) {
                        return Structure.NOT_COCOERCIVE;
                    }
                    found = Structure.UNKNOWN;
                }
            }
        }
        return found;
    }

    /** Declares a Lipschitz constant of F, which default steps and the proved label then use. */
    public Inclusion withLipschitz(double constant) {
        OptionalDouble declared = OptionalDouble.of(Check.nonNegative("the Lipschitz constant", constant));
        return with(new Known(known.structure, () -> declared, known.monotonicity, known.isLipschitz));
    }

    private Inclusion with(Known declared) {
        return new Inclusion(resolvent, declared, models, defaultStart);
    }

    /** Declares that F is only pseudo-monotone, or not monotone, so that no theorem is claimed that needs more. */
    public Inclusion withMonotonicity(Monotonicity declared) {
        return with(new Known(known.structure, known.lipschitz, () -> declared, known.isLipschitz));
    }

    /** Declares that F is Lipschitz only on bounded sets, as a polynomial is. A fixed step is then never labelled proved. */
    public Inclusion onlyLocallyLipschitz() {
        return with(new Known(known.structure, known.lipschitz, known.monotonicity, false));
    }

    /** Declares what is known about F. */
    public Inclusion withStructure(Structure declared) {
        return with(new Known(() -> declared, known.lipschitz, known.monotonicity, known.isLipschitz));
    }

    /** Sets the start used when the solver has none. It replaces 0 as the certificate's reference. */
    public Inclusion withDefaultStart(double... start) {
        if (defaultStart != null) {
            Check.length("the starting point", start, defaultStart.length);
        }
        Check.atLeast("the dimension", start.length, 1);
        return new Inclusion(resolvent, known, models, Check.copy("the starting point", start));
    }

    @Override
    public int variables() {
        return defaultStart == null ? 0 : defaultStart.length;
    }

    @Override
    public Structure structure() {
        return known.structure.get();
    }

    @Override
    public Monotonicity monotonicity() {
        return known.monotonicity.get();
    }

    @Override
    public boolean isLipschitz() {
        return known.isLipschitz;
    }

    @Override
    public boolean hasSubdifferential() {
        return resolvent.isProximal();
    }

    @Override
    public OptionalDouble lipschitz() {
        return known.lipschitz.get();
    }

    @Override
    public Model open(double @Nullable [] start) {
        if (defaultStart != null) {
            return models.apply(resolvent, defaultStart);
        }
        if (start == null) {
            throw new WrongInput("an inclusion given as lambdas needs a starting point, for its dimension");
        }
        return models.apply(resolvent, new double[start.length]);
    }
}
