package io.resolvent.problem.internal.general;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Multiplier;
import io.resolvent.operator.Resolvent;
import io.resolvent.operator.Sets;
import io.resolvent.problem.internal.Affine;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.Saddle;
import io.resolvent.problem.internal.StoppingTest;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** F(x, y) = (−Ay, Aᵀx) on two simplices. */
public final class GameModel extends Model implements Saddle.Form, Affine {
    private final Matrix payoffs;
    private final Multiplier products;
    private final double size;
    private final Supplier<Double> centredNorm;
    private final double[] row;
    private final double[] column;
    private final double[] rowPayoffs;
    private final double[] columnLosses;

    public GameModel(Matrix payoffs, double size, Supplier<Double> centredNorm) {
        super(
                payoffs.rows() + payoffs.columns(),
                Resolvent.separable(List.of(Sets.simplex(), Sets.simplex()), payoffs.rows(), payoffs.columns()));
        this.payoffs = payoffs;
        products = Multiplier.of(payoffs);
        this.size = size;
        this.centredNorm = centredNorm;
        row = new double[payoffs.rows()];
        column = new double[payoffs.columns()];
        rowPayoffs = new double[row.length];
        columnLosses = new double[column.length];
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        System.arraycopy(x, 0, row, 0, row.length);
        System.arraycopy(x, row.length, column, 0, column.length);
        products.apply(column, rowPayoffs);
        products.applyAdjoint(row, columnLosses);
        for (int i = 0; i < row.length; i++) {
            out[i] = -rowPayoffs[i];
        }
        System.arraycopy(columnLosses, 0, out, row.length, column.length);
    }

    @Override
    public StoppingTest certificate(CachingOracle oracle) {
        return this::relativeGap;
    }

    /** maxᵢ(Ay)ᵢ − minⱼ(Aᵀx)ⱼ over the spread of the payoffs, plus any distance from the simplices. */
    private double relativeGap(Evaluation at, double enough) {
        recall(at);
        double least = Double.POSITIVE_INFINITY;
        for (double loss : columnLosses) {
            least = loss < least ? loss : least;
        }
        double best = KERNELS.max(rowPayoffs, false);
        double gap = Math.max(best - least - 4 * Math.ulp(best), 0);
        double outside = infeasibility(row) + infeasibility(column);
        if (gap == 0 || size == 0) {
            return outside;
        }
        return outside + gap / (gap / size > enough ? size : Math.min(size, spreadInPlay()));
    }

    /**
     * The mean deviation of the payoffs as they are played, which a forbidden move's penalty does not enter. Where they are
     * all one, it is the least step from that to another payoff.
     */
    private double spreadInPlay() {
        double value = KERNELS.dot(row, rowPayoffs);
        double likeliest = payoffs.get(likeliest(row), likeliest(column));
        // Zeros are not visited, so the sum starts as if all were zero.
        double[] spread = {Math.abs(value)};
        double[] leastStep = {likeliest == 0 ? size : Math.abs(likeliest)};
        payoffs.forEachEntry((i, j, payoff) -> {
            spread[0] += row[i] * column[j] * (Math.abs(payoff - value) - Math.abs(value));
            leastStep[0] = payoff == likeliest ? leastStep[0] : Math.min(leastStep[0], Math.abs(payoff - likeliest));
        });
        return Math.max(spread[0], leastStep[0]);
    }

    private static int likeliest(double[] strategy) {
        return IntStream.range(0, strategy.length)
                .reduce((a, b) -> strategy[b] > strategy[a] ? b : a)
                .orElse(0);
    }

    private static double infeasibility(double[] strategy) {
        double sum = 0;
        for (double probability : strategy) {
            sum += probability;
        }
        return Math.abs(sum - 1) + Math.abs(KERNELS.sumAbs(strategy) - 1);
    }

    @Override
    public double objective(Evaluation at) {
        recall(at);
        return KERNELS.dot(row, rowPayoffs);
    }

    @Override
    public double[] defaultStart() {
        double[] uniform = new double[dimension()];
        Arrays.setAll(uniform, i -> 1.0 / (i < row.length ? row.length : column.length));
        return uniform;
    }

    /** Strategies move only along directions that sum to zero, so primal-dual steps need the norm on those alone. */
    public static double centredNorm(Matrix payoffs, double size) {
        double[] x = new double[payoffs.rows()];
        double[] y = new double[payoffs.columns()];
        Multiplier products = Multiplier.of(payoffs);
        LinearMap centred = LinearMap.of(
                y.length,
                x.length,
                (in, out) -> {
                    products.applyAdjoint(centre(in, x), out);
                    centre(out, out);
                },
                (in, out) -> {
                    products.apply(centre(in, y), out);
                    centre(out, out);
                });
        return Math.max(centred.norm(), size > 0 ? 1e-3 * size : 1);
    }

    /** The mean is taken about the first entry, so that it is exact for a constant vector. */
    private static double[] centre(double[] x, double[] out) {
        double sum = 0;
        for (double entry : x) {
            sum += entry - x[0];
        }
        double mean = x[0] + sum / x.length;
        Arrays.setAll(out, i -> x[i] - mean);
        return out;
    }

    @Override
    public Saddle saddle() {
        LinearMap map =
                LinearMap.of(column.length, row.length, negated(products::applyAdjoint), negated(products::apply));
        double norm = centredNorm.get();
        return new Saddle(map, norm, Sets.simplex(), Sets.simplex(), null, 0, 0, 1 / norm);
    }

    private static BiConsumer<double[], double[]> negated(BiConsumer<double[], double[]> product) {
        return product.andThen((in, out) -> KERNELS.scale(-1, out, out));
    }
}
