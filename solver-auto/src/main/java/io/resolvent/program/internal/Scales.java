package io.resolvent.program.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Coupling;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Arrays;

/**
 * The sizes that a {@link PiecewiseForm}'s own constants suggest for its unknowns. A family is one side of a connected
 * group, such as a program's variables or its multipliers. The rows of family f are measured in the units of its {@link #partner}.
 */
public final class Scales {
    /** A constant 2 to this power above all smaller ones, such as a bound of 1e12, says nothing of the solution's size. */
    private static final int FAR = 14;

    /** A constant 2 to this power below one that must be met is what rounding has left of a 0. */
    private static final int NOISE = 43;

    private static final int EXPONENTS = 1 << 11;

    /** That of each unknown. */
    public final int[] family;

    /** For each family, the median of its constants that are neither far nor noise. */
    public final double[] typical;

    /** For each family, the greatest size that its constants could explain. */
    final double[] greatest;

    /** For each family, the mean sum of a row's entries that lie within the family. */
    private final double[] curvature;

    /** For each family, the greatest constant that keeps the origin from being a solution. */
    private final double[] binding;

    /** For each family, whether it has any constant. */
    private final boolean[] stated;

    /** For each group, whether its unknowns must leave the origin. */
    private final boolean[] moves;

    private final long[] constants;
    private int count;

    public Scales(Coupling coupling, Piece[] pieces) {
        family = new int[pieces.length];
        int families = 0;
        for (int i = 0; i < family.length; i++) {
            int root = coupling.group()[i];
            family[i] = root == i ? families : family[root] + (coupling.side()[i] < 0 ? 1 : 0);
            families += root == i ? 2 : 0;
        }
        typical = new double[families];
        greatest = new double[families];
        curvature = new double[families];
        binding = new double[families];
        stated = new boolean[families];
        moves = new boolean[families / 2];
        constants = new long[3 * pieces.length];
        for (int i = 0; i < family.length; i++) {
            note(pieces[i], pieces[i].inverted() ? partner(family[i]) : family[i]);
            moves[family[i] / 2] |= pieces[i].resolve(1, 0) != 0;
        }
        takeMedians();
        measureCurvature(coupling.matrix(), pieces);
        for (int f = 0; f < families; f += 2) {
            complete(f);
        }
    }

    /** Whether the origin solves the whole group of an unknown. */
    boolean mayRest(int unknown) {
        return !moves[family[unknown] / 2];
    }

    /** Whether a family has constants, but none that the origin fails to meet. */
    boolean mayAllBeFar(int f) {
        return stated[f] && binding[f] == 0;
    }

    private void note(Piece piece, int bounded) {
        note(bounded, piece.low(), piece.low() > 0);
        note(bounded, piece.low() == piece.high() ? 0 : piece.high(), piece.high() < 0);
        note(partner(bounded), piece.offset(), piece.offset() > 0 ? piece.low() < 0 : piece.high() > 0);
    }

    private void note(int of, double constant, boolean binds) {
        double size = Math.abs(constant);
        if (size >= Double.MIN_NORMAL && size < POSITIVE_INFINITY) {
            constants[count++] = (long) of * EXPONENTS + Math.getExponent(size) + Double.MAX_EXPONENT;
            greatest[of] = size > greatest[of] ? size : greatest[of];
            binding[of] = binds && size > binding[of] ? size : binding[of];
        }
    }

    private void takeMedians() {
        Arrays.sort(constants, 0, count);
        for (int from = 0, end = 0; from < count; from = end) {
            int f = (int) (constants[from] / EXPONENTS);
            while (end < count && constants[end] / EXPONENTS == f) {
                end++;
            }
            while (exponent(from) < Math.getExponent(binding[f]) - NOISE) {
                from++;
            }
            int to = from + 1;
            while (to < end && constants[to] - constants[to - 1] < FAR) {
                to++;
            }
            stated[f] = true;
            typical[f] = Math.scalb(1.0, exponent((from + to - 1) / 2));
        }
    }

    private int exponent(int k) {
        return (int) (constants[k] % EXPONENTS) - Double.MAX_EXPONENT;
    }

    private void measureCurvature(Sparse matrix, Piece[] pieces) {
        int[] members = new int[curvature.length];
        for (int j = 0; j < family.length; j++) {
            double sum = pieces[j].inverted() && pieces[j].slope() > 0 ? 1 / pieces[j].slope() : pieces[j].slope();
            for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
                sum += family[matrix.index()[k]] == family[j] ? Math.abs(matrix.values()[k]) : 0;
            }
            curvature[family[j]] += (sum - curvature[family[j]]) / ++members[family[j]];
        }
    }

    /** Curvature turns a gradient into a size, and back. A family without any hint takes its partner's size, or 1. */
    private void complete(int first) {
        for (int f = first; f < first + 2; f++) {
            if (curvature[f] > 0 && typical[partner(f)] > 0) {
                double balanced = typical[partner(f)] / curvature[f];
                typical[f] = typical[f] > 0 ? Math.min(typical[f], balanced) : balanced;
            } else if (curvature[f] > 0) {
                typical[partner(f)] = typical[f] * curvature[f];
            }
        }
        for (int f = first; f < first + 2; f++) {
            typical[f] = typical[f] > 0 ? typical[f] : typical[partner(f)] > 0 ? typical[partner(f)] : 1;
            greatest[f] = Math.max(Math.max(greatest[f], typical[f]), greatest[partner(f)] * curvature[partner(f)]);
        }
    }

    /** Families come in pairs: a group's primal unknowns, and its dual ones. */
    public static int partner(int family) {
        return family ^ 1;
    }
}
