package io.resolvent.problem;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Lazy;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.problem.internal.Model;
import io.resolvent.problem.internal.general.GameModel;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A two-player zero-sum game in which the row player maximises. The solution is the row strategy followed by the column
 * strategy, and the objective is the value. The certificate is the duality gap over the spread of the payoffs in play.
 */
public final class Game implements Problem {
    private final Matrix payoffs;
    private final Lazy<Double> norm;
    private final double size;
    private final Lazy<Double> centredNorm;

    private Game(Matrix payoffs) {
        this.payoffs = payoffs;
        this.norm = new Lazy<>(payoffs::norm);
        double[] entries =
                payoffs.storage() instanceof Sparse sparse ? sparse.values() : ((Dense) payoffs.storage()).entries();
        boolean full = payoffs.storedEntries() == (long) payoffs.rows() * payoffs.columns();
        double largest = Math.max(KERNELS.max(entries, true), 0);
        double range = full
                ? KERNELS.max(entries, false) - Arrays.stream(entries).min().orElse(0)
                : largest;
        this.size = range > 0 ? Math.min(range, largest) : largest;
        this.centredNorm = new Lazy<>(() -> GameModel.centredNorm(payoffs, size));
    }

    /** Returns the game with the given payoffs to the row player. */
    public static Game of(Matrix payoffs) {
        return new Game(payoffs.forOneProblem());
    }

    @Override
    public int variables() {
        return payoffs.rows() + payoffs.columns();
    }

    @Override
    public Structure structure() {
        return Structure.NOT_COCOERCIVE;
    }

    @Override
    public OptionalDouble lipschitz() {
        return OptionalDouble.of(norm.get());
    }

    @Override
    public Model open(double @Nullable [] start) {
        return new GameModel(payoffs, size, centredNorm);
    }
}
