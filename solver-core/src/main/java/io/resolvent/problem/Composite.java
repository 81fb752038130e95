package io.resolvent.problem;

import io.resolvent.internal.Check;
import io.resolvent.internal.Lazy;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.general.CompositeModel;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The primal-dual inclusion z ∈ A(x) + Σ Lᵢᵀ(Bᵢ □ Dᵢ)(Lᵢx − rᵢ) + C(x) (Cholamjiak, Hieu and Muu, 5.3 and 5.4). With
 * proximal maps it minimises f(x) + Σ (gᵢ □ lᵢ)(Lᵢx − rᵢ) + h(x) − ⟨x, z⟩. A starting point is x, or x followed by the
 * duals v₁, v₂, …. The certificate is that of an {@link Inclusion}, in all of them. There is an objective where each
 * part knows its {@link Resolvent#functionValue} and none is a parallel sum.
 */
public final class Composite implements Problem {
    /** One term Lᵀ(B □ D)(Lx − r). */
    public static final class Term {
        private final CompositeModel.Part part;

        private Term(CompositeModel.Part part) {
            this.part = part;
        }

        /** Returns the term LᵀB(Lx). */
        public static Term of(Resolvent b, LinearMap map) {
            return new Term(new CompositeModel.Part(b, map, new double[map.rows()], null, 0));
        }

        /** Sets r. */
        public Term shiftedBy(double[] r) {
            Check.length("r", r, part.map().rows());
            return new Term(new CompositeModel.Part(
                    part.resolvent(), part.map(), Check.copy("r", r), part.inverse(), part.lipschitz()));
        }

        /** Takes the parallel sum with D, given by D⁻¹: in a minimisation, the gradient of l's conjugate. */
        public Term inParallelWith(Operator inverseOfD, double lipschitz) {
            return new Term(new CompositeModel.Part(
                    part.resolvent(), part.map(), part.shift(), inverseOfD, Check.nonNegative("lipschitz", lipschitz)));
        }
    }

    private final Resolvent primal;
    private final List<CompositeModel.Part> terms;
    private final CompositeModel.Smooth smooth;
    private final boolean declaredCocoercive;
    private final LinearMap map;
    private final Lazy<Double> norm;

    private Composite(
            Resolvent primal,
            List<CompositeModel.Part> terms,
            CompositeModel.Smooth smooth,
            boolean declaredCocoercive) {
        this.declaredCocoercive = declaredCocoercive;
        this.primal = primal;
        this.terms = terms;
        this.smooth = smooth;

        this.map = Multiplier.forOneProblem(
                LinearMap.stack(terms.stream().map(CompositeModel.Part::map).toArray(LinearMap[]::new)));
        this.norm = new Lazy<>(map::norm);
    }

    /** Returns the problem with A and one or more terms, and with C and z zero. */
    public static Composite of(Resolvent a, Term... terms) {
        List<CompositeModel.Part> parts =
                Arrays.stream(terms).map(term -> term.part).toList();
        return new Composite(
                a,
                parts,
                new CompositeModel.Smooth(null, 0, x -> 0),
                parts.stream().allMatch(part -> part.inverse() == null));
    }

    /** Sets a monotone C. The primal-dual methods need more: see {@link #cocoercive}. */
    public Composite withSmooth(Operator c, double lipschitz) {
        return new Composite(primal, terms, withSmooth(c, lipschitz, x -> Double.NaN).smooth, false);
    }

    /** Declares that C and each D⁻¹ are cocoercive, as gradients are. Only then are the primal-dual methods and auto labelled proved. */
    public Composite cocoercive() {
        return new Composite(primal, terms, smooth, true);
    }

    /** Tells whether C and each D⁻¹ are absent, known to be gradients or declared cocoercive. */
    public boolean isCocoercive() {
        return declaredCocoercive;
    }

    /** Sets C as the gradient of a convex h, whose value enters the objective. */
    public Composite withSmooth(Operator gradient, double lipschitz, ToDoubleFunction<double[]> h) {
        return new Composite(
                primal,
                terms,
                new CompositeModel.Smooth(gradient, Check.nonNegative("lipschitz", lipschitz), h),
                declaredCocoercive);
    }

    /** Adds z to the left-hand side. */
    public Composite withLinear(double[] z) {
        Check.length("z", z, map.columns());
        return new Composite(
                primal.plusLinear(Arrays.stream(z).map(value -> -value).toArray()), terms, smooth, declaredCocoercive);
    }

    @Override
    public int variables() {
        return map.columns();
    }

    @Override
    public Structure structure() {
        return Structure.NOT_COCOERCIVE;
    }

    @Override
    public OptionalDouble lipschitz() {
        return OptionalDouble.of(norm.get() + Math.max(smooth.lipschitz(), CompositeModel.dualLipschitz(terms)));
    }

    @Override
    public Model open(double @Nullable [] start) {
        return new CompositeModel(primal, terms, map, norm, smooth);
    }
}
