package io.resolvent.program.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static io.resolvent.program.internal.Scales.partner;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.Evaluation;
import io.resolvent.problem.internal.PiecewiseForm;
import io.resolvent.problem.internal.StoppingTest;
import java.util.Arrays;
import java.util.BitSet;

/**
 * How far a point is from solving 0 ∈ Mz + A(z). Each row's residual is judged against the terms that the row adds up, so
 * that no choice of units changes the verdict. It is a program's certificate, and what the interior-point method steers by.
 */
public final class Optimality implements StoppingTest {
    /** A row whose terms all tend to zero has no relative error, so it is judged against this share of a typical one. */
    private static final double VANISHED = 1e-4;

    /** Nor is any row judged against less than this share of the largest, whose rounding reaches it. */
    private static final double LEAST_ROW = 1e-10;

    /** At a tolerance of 1e-6, a vanished row is then held to about the rounding of the bounds. */
    private static final double FARTHEST = 1e-7;

    /** What some dozens of operations leave of a row's terms. */
    private static final double ROUNDING = 1e-14;

    /** An objective below this share of its own terms is judged against that share. */
    private static final double CANCELLED = 1e-5;

    /** Stands in for zero in a quotient. */
    private static final double TINY = 1e-100;

    private final Sparse matrix;
    private final Piece[] pieces;
    private final Scales scales;
    private final BitSet multipliers;
    private final double constant;
    private final double[] terms;
    private final double[] largest;

    /** Takes the constant of the objective, as it is minimised. */
    public Optimality(PiecewiseForm form, Scales scales, double constant) {
        matrix = form.matrix();
        pieces = form.pieces();
        multipliers = form.multipliers();
        this.scales = scales;
        this.constant = constant;
        terms = new double[pieces.length];
        largest = new double[scales.typical.length];
    }

    @Override
    public double at(Evaluation at, double enough) {
        return error(at.point, at.value);
    }

    /** The worst relative error of any row, or of the objective. The image is Mz. */
    public double error(double[] z, double[] image) {
        if (!measureTerms(z)) {
            return 1;
        }
        double worst = 0;
        double gap = 0;
        double products = 0;
        for (int i = 0; i < z.length; i++) {
            int units = partner(scales.family[i]);
            double own = constantOf(pieces[i], -image[i]);
            double typical = typicalRow(units);
            double size = terms[i]
                    + VANISHED * (own > 0 && own < typical ? own : typical)
                    + LEAST_ROW * (largest[units] + typical);
            // The natural residual at this step has the units of the row.
            double step = (Math.abs(z[i]) + TINY) / size;
            double residual = Math.abs(z[i] - pieces[i].resolve(step, z[i] - step * image[i])) / step;
            double error = residual / (residual + size);
            double left = besideConstant(residual, size, own, typical);
            error = left > 0 && left * left > error ? Math.min(left * left, 1) : error;
            worst = error > worst ? error : worst;
            gap += Math.abs(z[i]) * residual;
            products += Math.abs(z[i]) * size;
        }
        return multipliers.isEmpty() ? worst : Math.max(worst, objectiveError(z, image, gap, products));
    }

    /** Bounds that the origin meets may all be far, so where there are no others the point itself must tell. */
    private double typicalRow(int units) {
        double typical = scales.typical[units];
        return scales.mayAllBeFar(units) ? Math.min(typical, largest[units] + FARTHEST * typical) : typical;
    }

    /** Terms that cancel can be as large as they like, so a residual must also be small beside its row's constant. */
    private static double besideConstant(double residual, double size, double own, double typical) {
        boolean shows = own > VANISHED * typical && own > ROUNDING * size;
        return (shows ? residual : residual - ROUNDING * size) / (own > 0 ? own + VANISHED * typical : typical);
    }

    /** Returns false if the point has run so far off that every constant is lost in its rounding. */
    private boolean measureTerms(double[] z) {
        Arrays.fill(terms, 0);
        int[] starts = matrix.starts();
        int[] index = matrix.index();
        double[] values = matrix.values();
        for (int j = 0; j < z.length; j++) {
            for (int k = starts[j]; z[j] != 0 && k < starts[j + 1]; k++) {
                terms[index[k]] += Math.abs(values[k] * z[j]);
            }
        }
        Arrays.fill(largest, 0);
        boolean visible = true;
        for (int i = 0; i < z.length; i++) {
            int units = partner(scales.family[i]);
            largest[units] = terms[i] > largest[units] ? terms[i] : largest[units];
            visible &= 100 * ROUNDING * terms[i] < scales.greatest[units];
        }
        return visible;
    }

    /** The size of the cost, or of the bound that is nearer to the row's value. */
    private static double constantOf(Piece piece, double value) {
        if (!piece.inverted()) {
            return Math.abs(piece.offset());
        }
        return Math.abs(value - piece.low() < piece.high() - value ? piece.low() : piece.high());
    }

    /** Each residual moves the objective by about its product with its unknown, and the gap is the sum of those. */
    private double objectiveError(double[] z, double[] image, double gap, double products) {
        double quadratic = KERNELS.dot(z, image) / 2;
        double objective = constant + quadratic;
        double ownTerms = Math.abs(quadratic);
        double typical = POSITIVE_INFINITY;
        for (int j = multipliers.nextClearBit(0); j < z.length; j = multipliers.nextClearBit(j + 1)) {
            objective += pieces[j].offset() * z[j];
            ownTerms += Math.abs(pieces[j].offset() * z[j]);
            double product = scales.typical[scales.family[j]] * scales.typical[partner(scales.family[j])];
            typical = product < typical ? product : typical;
        }
        double size = Math.abs(objective) + CANCELLED * ownTerms + VANISHED * VANISHED * (products + typical);
        return Math.min(gap / size, 1);
    }
}
