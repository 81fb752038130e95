package io.resolvent.problem.internal.general;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.LinearMap;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.certificate.Block;
import io.resolvent.problem.internal.certificate.ResidualModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** F(x, v) = (C(x) + Lᵀv, D⁻¹v − Lx), with all terms stacked into L. */
public final class CompositeModel extends ResidualModel implements Saddle.OfTerms {
    /** One term. */
    public record Part(
            Resolvent resolvent,
            LinearMap map,
            double[] shift,
            @Nullable Operator inverse,
            double lipschitz) {
        Resolvent dual() {
            return resolvent.inverse().plusLinear(shift);
        }
    }

    /** C, which is null if zero, and the function that it is the gradient of. */
    public record Smooth(@Nullable Operator operator, double lipschitz, ToDoubleFunction<double[]> value) {}

    private final Resolvent primal;
    private final List<Part> terms;
    private final LinearMap map;
    private final Multiplier products;
    private final Supplier<Double> norm;
    private final Smooth smooth;
    private final double[][] inputs;
    private final double[][] outputs;
    private final double[] dual;
    private final double[] image;

    public CompositeModel(Resolvent primal, List<Part> terms, LinearMap map, Supplier<Double> norm, Smooth smooth) {
        super(
                map.columns() + map.rows(),
                Resolvent.separable(List.of(primal, dualResolvent(terms)), map.columns(), map.rows()));
        this.primal = primal;
        this.terms = terms;
        this.map = map;
        products = Multiplier.of(map);
        this.norm = norm;
        this.smooth = smooth;

        inputs = new double[terms.size() + 1][];
        outputs = new double[inputs.length][];
        Arrays.setAll(
                inputs,
                i -> new double[i == 0 ? map.columns() : terms.get(i - 1).map().rows()]);
        Arrays.setAll(outputs, i -> new double[inputs[i].length]);
        dual = new double[map.rows()];
        image = new double[map.rows()];
    }

    private static Resolvent dualResolvent(List<Part> terms) {
        return Resolvent.separable(
                terms.stream().map(Part::dual).toList(),
                terms.stream().mapToInt(term -> term.map().rows()).toArray());
    }

    public static double dualLipschitz(List<Part> terms) {
        return terms.stream().mapToDouble(Part::lipschitz).max().orElse(0);
    }

    private void smoothPart(double[] z, double[] out) {
        for (int i = 0, at = 0; i < inputs.length; at += inputs[i++].length) {
            System.arraycopy(z, at, inputs[i], 0, inputs[i].length);
            Operator operator = i == 0 ? smooth.operator : terms.get(i - 1).inverse();
            if (operator == null) {
                Arrays.fill(outputs[i], 0);
            } else {
                operator.apply(inputs[i], outputs[i]);
            }
            System.arraycopy(outputs[i], 0, out, at, outputs[i].length);
        }
    }

    @Override
    protected void evaluate(double[] z, double[] out) {
        int n = map.columns();
        smoothPart(z, out);
        System.arraycopy(z, n, dual, 0, dual.length);
        products.applyAdjoint(dual, outputs[0]);
        KERNELS.addScaled(1, outputs[0], 0, out, 0, n);
        products.apply(inputs[0], image);
        KERNELS.addScaled(-1, image, 0, out, n, image.length);
    }

    @Override
    protected List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        for (int i = 0, at = 0; i < inputs.length; at += inputs[i++].length) {
            Resolvent part = i == 0 ? primal : terms.get(i - 1).dual();
            blocks.add(new Block(at, inputs[i].length, part, part.fresh()));
        }
        return blocks;
    }

    @Override
    public double objective(Evaluation at) {
        double[] x = solution(at.point);
        double sum = primal.functionValue(x) + smooth.value.applyAsDouble(x);
        for (Part term : terms) {
            double[] argument = new double[term.map.rows()];
            term.map.apply(x, argument);
            KERNELS.addScaled(-1, term.shift, argument);
            sum += term.inverse == null ? term.resolvent.functionValue(argument) : Double.NaN;
        }
        return sum;
    }

    @Override
    public double[] encode(double[] point) {
        return super.encode(point.length == map.columns() ? Arrays.copyOf(point, dimension()) : point);
    }

    @Override
    public double[] solution(double[] z) {
        return Arrays.copyOf(z, map.columns());
    }

    @Override
    public double[] dual(double[] z) {
        return Arrays.copyOfRange(z, map.columns(), dimension());
    }

    @Override
    public double[] ray(double[] direction, boolean infeasible) {
        return infeasible
                ? Arrays.stream(dual(direction)).map(value -> 0 - value).toArray()
                : solution(direction);
    }

    @Override
    public Saddle saddle() {
        boolean none = smooth.operator == null && terms.stream().allMatch(term -> term.inverse() == null);
        double size = norm.get() > 0 ? norm.get() : 1;
        return new Saddle(
                map,
                size,
                primal,
                dualResolvent(terms),
                none ? null : this::smoothPart,
                smooth.lipschitz,
                dualLipschitz(terms),
                1 / (size + dualLipschitz(terms)));
    }
}
