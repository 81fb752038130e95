package io.resolvent.operator;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.internal.WrongInput;
import io.resolvent.kernel.internal.Simplex;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.internal.PerThread;
import io.resolvent.operator.internal.Piece;
import io.resolvent.operator.internal.Pieces;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Convex sets with exact projections. An empty set is refused with an IllegalArgumentException. */
public final class Sets {
    private Sets() {}

    /** Returns the whole space, which is also the resolvent of the zero operator. */
    public static ConvexSet everything() {
        return Piecewise.set(n -> Pieces.all(n, Piece.FREE), (x, out) -> System.arraycopy(x, 0, out, 0, x.length));
    }

    /** Returns the orthant x ≥ 0. */
    public static ConvexSet nonNegative() {
        return box(0, Double.POSITIVE_INFINITY);
    }

    /** Returns the box with the same bounds, which may be infinite, on every entry. */
    public static ConvexSet box(double low, double high) {
        checkBounds(low, high);
        return Piecewise.set(new Pieces.Alike(Piece.within(low, high)), (x, out) -> KERNELS.clamp(x, low, high, out));
    }

    /** Returns the box with bounds, which may be infinite, for each entry. */
    public static ConvexSet box(double[] low, double[] high) {
        double[] lows = low.clone();
        double[] highs = high.clone();
        Check.length("the box's upper bound", highs, lows.length);
        for (int i = 0; i < lows.length; i++) {
            checkBounds(lows[i], highs[i]);
        }
        return Piecewise.set(n -> Pieces.each(lows.length, i -> Piece.within(lows[i], highs[i])), (x, out) -> {
            Check.length("the box's bound", lows, x.length);
            KERNELS.clamp(x, lows, highs, out);
        });
    }

    private static void checkBounds(double low, double high) {
        if (!(low <= high && low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY)) {
            throw new WrongInput("the box is empty: no number lies from low " + low + " to high " + high);
        }
    }

    /** Returns the Euclidean ball about 0. */
    public static ConvexSet ball(double radius) {
        Check.nonNegative("radius", radius);
        return (x, out) -> {
            double norm = safeNorm(x);
            KERNELS.scale(norm <= radius ? 1 : radius / norm, x, out);
        };
    }

    /** Returns the Euclidean ball about a centre. */
    public static ConvexSet ball(double radius, double[] centre) {
        Check.nonNegative("radius", radius);
        double[] c = Check.copy("centre", centre);
        return PerThread.set(() -> {
            double[] offset = new double[c.length];
            return (x, out) -> {
                Check.length("the ball's centre", c, x.length);
                KERNELS.mix(1, x, -1, c, offset);
                double norm = safeNorm(offset);
                if (norm <= radius) {
                    System.arraycopy(x, 0, out, 0, x.length);
                } else {
                    KERNELS.mix(1, c, radius / norm, offset, out);
                }
            };
        });
    }

    /** The norm, also where its square overflows or underflows. */
    static double safeNorm(double[] x) {
        double norm = KERNELS.norm(x);
        if (norm > 1e-150 && norm < 1e150) {
            return norm;
        }
        double top = KERNELS.max(x, true);
        double sum = 0;
        for (double value : x) {
            sum += value == 0 ? 0 : (value / top) * (value / top);
        }
        return top * Math.sqrt(sum);
    }

    /** Returns the ball Σ|x| ≤ radius. */
    public static ConvexSet l1Ball(double radius) {
        Check.nonNegative("radius", radius);
        return PerThread.set(() -> {
            Simplex simplex = new Simplex();
            return (x, out) -> simplex.projectOntoL1Ball(x, radius, out);
        });
    }

    /** Returns the simplex x ≥ 0, Σx = 1. */
    public static ConvexSet simplex() {
        return simplex(1);
    }

    /** Returns the simplex x ≥ 0, Σx = total. */
    public static ConvexSet simplex(double total) {
        Check.nonNegative("total", total);
        return Piecewise.set(
                n -> Pieces.all(n, Piece.within(0, Double.POSITIVE_INFINITY))
                        .with(List.of(new Pieces.Row(
                                0, DoubleStream.generate(() -> 1).limit(n).toArray(), Piece.within(total, total)))),
                PerThread.set(() -> {
                    Simplex simplex = new Simplex();
                    return (x, out) -> simplex.project(x, total, out);
                }));
    }

    /** Returns the product of sets, in which sets.get(i) holds the next lengths[i] entries. */
    public static ConvexSet product(List<? extends ConvexSet> sets, int... lengths) {
        Resolvent whole = Resolvent.separable(sets, lengths);
        return Piecewise.set(n -> Pieces.of(whole, n), PerThread.set(() -> {
            Resolvent own = whole.fresh();
            return (x, out) -> own.apply(1, x, out);
        }));
    }

    /** Returns the half-space ⟨normal, x⟩ ≤ offset. */
    public static ConvexSet halfSpace(double[] normal, double offset) {
        return plane(normal, offset, 0);
    }

    /** Returns the hyperplane ⟨normal, x⟩ = offset. */
    public static ConvexSet hyperplane(double[] normal, double offset) {
        return plane(normal, offset, Double.NEGATIVE_INFINITY);
    }

    private static ConvexSet plane(double[] normal, double offset, double leastExcess) {
        double[] a = Check.copy("normal", normal);
        Check.finite("offset", offset);
        double squared = KERNELS.dot(a, a);
        if (squared == 0) {
            Check.that(
                    Math.max(-offset, leastExcess) == 0,
                    "the set is empty: its normal is zero and its offset excludes 0");
            return everything();
        }
        return Piecewise.set(
                n -> Pieces.constraints(n, new double[][] {a}, new double[] {offset}, leastExcess < 0), (x, out) -> {
                    Check.length("the normal", a, x.length);
                    double excess = Math.max(KERNELS.dot(a, x) - offset, leastExcess);
                    KERNELS.mix(1, x, -excess / squared, a, out);
                    if (excess != 0) {
                        // From afar, the first step leaves the rounding error of x; the second leaves only that of the
                        // result.
                        KERNELS.addScaled((offset - KERNELS.dot(a, out)) / squared, a, out);
                    }
                });
    }

    /** Returns the affine set Ax = b. Dependent rows are allowed if they agree. */
    public static ConvexSet affine(Matrix a, double[] b) {
        AffineSet set = AffineSet.of(a, b);
        return Piecewise.set(n -> Pieces.constraints(n, set.basis(), set.offsets(), true), set);
    }

    /** Returns the polyhedron Qx ≤ b. Its projection starts from the constraints that were active last. */
    public static ConvexSet polyhedron(Matrix q, double[] b) {
        return Polyhedron.of(q, b);
    }

    /** Returns the set of one point. */
    public static ConvexSet point(double[] point) {
        double[] p = Check.copy("point", point);
        return Piecewise.set(n -> Pieces.each(p.length, i -> Piece.within(p[i], p[i])), (x, out) -> {
            Check.length("the point", p, x.length);
            System.arraycopy(p, 0, out, 0, p.length);
        });
    }

    /** Returns the second-order cone, whose first entry bounds the norm of the rest. */
    public static ConvexSet secondOrderCone() {
        return (x, out) -> {
            double height = x[0];
            double norm = Math.sqrt(KERNELS.dot(x, 1, x, 1, x.length - 1));
            if (norm <= height) {
                System.arraycopy(x, 0, out, 0, x.length);
            } else if (norm <= -height) {
                Arrays.fill(out, 0);
            } else {
                KERNELS.scale((height + norm) / (2 * norm), x, out);
                out[0] = (height + norm) / 2;
            }
        };
    }
}
