package io.resolvent.kernel.internal;

import static io.resolvent.kernel.internal.Lanes.COUNT;
import static io.resolvent.kernel.internal.Lanes.SPECIES;
import static io.resolvent.kernel.internal.Lanes.head;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Passes over vectors on the Vector API. Tails are scalar, since masked loads are slow on Java 17. Lanes are added one by
 * one, since the order of reduceLanes(ADD) changes when the JIT compiles it. That loop is written out in each kernel: a
 * vector passed to a helper is boxed whenever the JIT declines to inline it.
 */
final class VectorKernels implements Kernels {
    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        if (length < 2 * COUNT) {
            // Adding up the lanes would cost more than these products, of which a small factorisation has many.
            double sum = 0;
            for (int i = 0; i < length; i++) {
                sum += a[aFrom + i] * b[bFrom + i];
            }
            return sum;
        }
        // Independent accumulators hide the latency of the fused multiply-add.
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        double sum = 0;
        int i = 0;
        for (int head = head(a, aFrom, length); i < head; i++) {
            sum += a[aFrom + i] * b[bFrom + i];
        }
        for (int end = i + ((length - i) & -(4 * COUNT)); i < end; i += 4 * COUNT) {
            s0 = fromArray(SPECIES, a, aFrom + i).fma(fromArray(SPECIES, b, bFrom + i), s0);
            s1 = fromArray(SPECIES, a, aFrom + i + COUNT).fma(fromArray(SPECIES, b, bFrom + i + COUNT), s1);
            s2 = fromArray(SPECIES, a, aFrom + i + 2 * COUNT).fma(fromArray(SPECIES, b, bFrom + i + 2 * COUNT), s2);
            s3 = fromArray(SPECIES, a, aFrom + i + 3 * COUNT).fma(fromArray(SPECIES, b, bFrom + i + 3 * COUNT), s3);
        }
        s0 = s0.add(s1).add(s2.add(s3));
        for (int end = i + ((length - i) & -COUNT); i < end; i += COUNT) {
            s0 = fromArray(SPECIES, a, aFrom + i).fma(fromArray(SPECIES, b, bFrom + i), s0);
        }
        for (int lane = 0; lane < COUNT; lane++) {
            sum += s0.lane(lane);
        }
        for (; i < length; i++) {
            sum += a[aFrom + i] * b[bFrom + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double scale, double[] x, int xFrom, double[] y, int yFrom, int length) {
        DoubleVector factor = broadcast(SPECIES, scale);
        int i = 0;
        for (int end = length & -COUNT; i < end; i += COUNT) {
            fromArray(SPECIES, x, xFrom + i)
                    .fma(factor, fromArray(SPECIES, y, yFrom + i))
                    .intoArray(y, yFrom + i);
        }
        for (; i < length; i++) {
            y[yFrom + i] = Math.fma(scale, x[xFrom + i], y[yFrom + i]);
        }
    }

    @Override
    public double addScaledThenDot(double scale, double[] a, int added, int next, double[] y, int length) {
        DoubleVector factor = broadcast(SPECIES, scale);
        DoubleVector s0 = zero(SPECIES);
        DoubleVector s1 = s0;
        int i = 0;
        for (int end = length & -(2 * COUNT); i < end; i += 2 * COUNT) {
            DoubleVector y0 = fromArray(SPECIES, a, added + i).fma(factor, fromArray(SPECIES, y, i));
            DoubleVector y1 = fromArray(SPECIES, a, added + i + COUNT).fma(factor, fromArray(SPECIES, y, i + COUNT));
            s0 = fromArray(SPECIES, a, next + i).fma(y0, s0);
            s1 = fromArray(SPECIES, a, next + i + COUNT).fma(y1, s1);
            y0.intoArray(y, i);
            y1.intoArray(y, i + COUNT);
        }
        if (i + COUNT <= length) {
            DoubleVector y0 = fromArray(SPECIES, a, added + i).fma(factor, fromArray(SPECIES, y, i));
            s0 = fromArray(SPECIES, a, next + i).fma(y0, s0);
            y0.intoArray(y, i);
            i += COUNT;
        }
        double sum = 0;
        for (; i < length; i++) {
            y[i] = Math.fma(scale, a[added + i], y[i]);
            sum += a[next + i] * y[i];
        }
        s0 = s0.add(s1);
        for (int lane = 0; lane < COUNT; lane++) {
            sum += s0.lane(lane);
        }
        return sum;
    }

    @Override
    public void mix(double a, double[] x, double b, double[] y, double[] out) {
        DoubleVector va = broadcast(SPECIES, a);
        int i = 0;
        for (int end = x.length & -COUNT; i < end; i += COUNT) {
            fromArray(SPECIES, x, i).fma(va, fromArray(SPECIES, y, i).mul(b)).intoArray(out, i);
        }
        for (; i < x.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    @Override
    public void multiply(double[] x, int xFrom, double[] y, int yFrom, double[] out, int outFrom, int length) {
        int i = 0;
        for (int end = length & -COUNT; i < end; i += COUNT) {
            fromArray(SPECIES, x, xFrom + i)
                    .mul(fromArray(SPECIES, y, yFrom + i))
                    .intoArray(out, outFrom + i);
        }
        for (; i < length; i++) {
            out[outFrom + i] = x[xFrom + i] * y[yFrom + i];
        }
    }

    @Override
    public void extrapolate(double[] x, double a, double[] u, double[] v, double[] out) {
        DoubleVector va = broadcast(SPECIES, a);
        int i = 0;
        for (int end = x.length & -COUNT; i < end; i += COUNT) {
            fromArray(SPECIES, u, i)
                    .sub(fromArray(SPECIES, v, i))
                    .fma(va, fromArray(SPECIES, x, i))
                    .intoArray(out, i);
        }
        for (; i < x.length; i++) {
            out[i] = x[i] + a * (u[i] - v[i]);
        }
    }

    @Override
    public void descend(double[] x, double step, double[] f, double a, double[] u, double[] v, double[] out) {
        DoubleVector va = broadcast(SPECIES, a);
        DoubleVector back = broadcast(SPECIES, -step);
        int i = 0;
        for (int end = x.length & -COUNT; i < end; i += COUNT) {
            DoubleVector moved = fromArray(SPECIES, f, i).fma(back, fromArray(SPECIES, x, i));
            fromArray(SPECIES, u, i)
                    .sub(fromArray(SPECIES, v, i))
                    .fma(va, moved)
                    .intoArray(out, i);
        }
        for (; i < x.length; i++) {
            out[i] = Math.fma(u[i] - v[i], a, Math.fma(f[i], -step, x[i]));
        }
    }

    @Override
    public void descend(
            Uniform operator, double[] x, double step, double[] f, double a, double[] u, double[] v, double[] out) {
        double threshold = step * operator.weight();
        double low = operator.low();
        double high = operator.high();
        int i = 0;
        for (int end = Lanes.compared(x.length); i < end; i += COUNT) {
            DoubleVector moved = fromArray(SPECIES, f, i).fma(broadcast(SPECIES, -step), fromArray(SPECIES, x, i));
            DoubleVector y =
                    fromArray(SPECIES, u, i).sub(fromArray(SPECIES, v, i)).fma(broadcast(SPECIES, a), moved);
            y = y.sub(y.blend(-threshold, y.lt(-threshold)).blend(threshold, y.compare(VectorOperators.GT, threshold)));
            y.blend(low, y.lt(low))
                    .blend(high, y.compare(VectorOperators.GT, high))
                    .intoArray(out, i);
        }
        for (; i < x.length; i++) {
            double y = Math.fma(u[i] - v[i], a, Math.fma(f[i], -step, x[i]));
            out[i] = clamp(y - clamp(y, -threshold, threshold), low, high);
        }
    }

    @Override
    public void correct(double[] x, double a, double[] u, double[] v, double b, double[] w, double[] z, double[] out) {
        DoubleVector va = broadcast(SPECIES, a);
        DoubleVector vb = broadcast(SPECIES, b);
        int i = 0;
        for (int end = x.length & -COUNT; i < end; i += COUNT) {
            DoubleVector moved =
                    fromArray(SPECIES, u, i).sub(fromArray(SPECIES, v, i)).fma(va, fromArray(SPECIES, x, i));
            fromArray(SPECIES, w, i)
                    .sub(fromArray(SPECIES, z, i))
                    .fma(vb, moved)
                    .intoArray(out, i);
        }
        for (; i < x.length; i++) {
            out[i] = x[i] + a * (u[i] - v[i]) + b * (w[i] - z[i]);
        }
    }

    @Override
    public void differences(double[] u, double[] v, double[] w, double[] z, Differences sums) {
        DoubleVector first = zero(SPECIES);
        DoubleVector second = first;
        DoubleVector cross = first;
        int i = 0;
        for (int end = u.length & -COUNT; i < end; i += COUNT) {
            DoubleVector d = fromArray(SPECIES, u, i).sub(fromArray(SPECIES, v, i));
            DoubleVector e = fromArray(SPECIES, w, i).sub(fromArray(SPECIES, z, i));
            first = d.fma(d, first);
            second = e.fma(e, second);
            cross = d.fma(e, cross);
        }
        sums.firstSquared = sums.secondSquared = sums.product = 0;
        for (int lane = 0; lane < COUNT; lane++) {
            sums.firstSquared += first.lane(lane);
            sums.secondSquared += second.lane(lane);
            sums.product += cross.lane(lane);
        }
        for (; i < u.length; i++) {
            sums.firstSquared += (u[i] - v[i]) * (u[i] - v[i]);
            sums.secondSquared += (w[i] - z[i]) * (w[i] - z[i]);
            sums.product += (u[i] - v[i]) * (w[i] - z[i]);
        }
    }

    @Override
    public void respond(
            double[] x,
            double[] before,
            double[] w,
            double[] lastW,
            double[] lastR,
            Differences changes,
            Differences moves) {
        DoubleVector rr = zero(SPECIES);
        DoubleVector ww = rr;
        DoubleVector rw = rr;
        DoubleVector dd = rr;
        DoubleVector ss = rr;
        DoubleVector ds = rr;
        int end = x.length & -COUNT;
        for (int i = 0; i < end; i += COUNT) {
            DoubleVector from = fromArray(SPECIES, w, i);
            DoubleVector to = fromArray(SPECIES, x, i);
            DoubleVector r = to.sub(from);
            DoubleVector d = to.sub(fromArray(SPECIES, before, i));
            DoubleVector dr = r.sub(fromArray(SPECIES, lastR, i));
            DoubleVector dw = from.sub(fromArray(SPECIES, lastW, i));
            r.intoArray(lastR, i);
            from.intoArray(lastW, i);
            rr = dr.fma(dr, rr);
            ww = dw.fma(dw, ww);
            rw = dr.fma(dw, rw);
            dd = d.fma(d, dd);
            ss = r.fma(r, ss);
            ds = d.fma(r, ds);
        }
        ScalarKernels.respond(x, end, before, w, lastW, lastR, changes, moves);
        if (end > 0) {
            for (int lane = 0; lane < COUNT; lane++) {
                changes.firstSquared += rr.lane(lane);
                changes.secondSquared += ww.lane(lane);
                changes.product += rw.lane(lane);
                moves.firstSquared += dd.lane(lane);
                moves.secondSquared += ss.lane(lane);
                moves.product += ds.lane(lane);
            }
        }
    }

    @Override
    public double sumAbs(double[] x) {
        DoubleVector sums = zero(SPECIES);
        int i = 0;
        for (int end = x.length & -COUNT; i < end; i += COUNT) {
            sums = sums.add(fromArray(SPECIES, x, i).abs());
        }
        double sum = 0;
        if (i > 0) {
            for (int lane = 0; lane < COUNT; lane++) {
                sum += sums.lane(lane);
            }
        }
        for (; i < x.length; i++) {
            sum += Math.abs(x[i]);
        }
        return sum;
    }

    @Override
    public double max(double[] x, boolean absolute) {
        // Java's max takes several instructions for its NaN rules, so compare first: a new maximum is rare.
        double max = Double.NEGATIVE_INFINITY;
        double mirror = absolute ? -1 : 1;
        int i = 0;
        for (int end = Lanes.compared(x.length); i < end; i += COUNT) {
            DoubleVector v = fromArray(SPECIES, x, i);
            if (!v.compare(VectorOperators.LE, max).allTrue()
                    || !v.mul(mirror).compare(VectorOperators.LE, max).allTrue()) {
                for (int k = i; k < i + COUNT; k++) {
                    max = Math.max(max, Math.max(x[k], mirror * x[k]));
                }
            }
        }
        for (; i < x.length; i++) {
            max = Math.max(max, Math.max(x[i], mirror * x[i]));
        }
        return max;
    }

    @Override
    public void sumAbove(double[] x, boolean absolute, double origin, double level, SumAbove above) {
        DoubleVector none = zero(SPECIES);
        DoubleVector sums = none;
        double sum = 0;
        int count = 0;
        int end = Lanes.compared(x.length);
        // Two loops, because a vector that merges from two branches gets boxed.
        if (absolute) {
            for (int i = 0; i < end; i += COUNT) {
                DoubleVector excess = fromArray(SPECIES, x, i).abs().sub(origin);
                VectorMask<Double> isAbove = excess.compare(VectorOperators.GT, level);
                sums = sums.add(none.blend(excess, isAbove));
                count += isAbove.trueCount();
            }
            for (int lane = 0; lane < COUNT; lane++) {
                sum += sums.lane(lane);
            }
        } else {
            for (int i = 0; i < end; i += COUNT) {
                DoubleVector excess = fromArray(SPECIES, x, i).sub(origin);
                VectorMask<Double> isAbove = excess.compare(VectorOperators.GT, level);
                sums = sums.add(none.blend(excess, isAbove));
                count += isAbove.trueCount();
            }
            for (int lane = 0; lane < COUNT; lane++) {
                sum += sums.lane(lane);
            }
        }
        above.sum = sum;
        above.count = count;
        ScalarKernels.addAbove(x, end, absolute, origin, level, above);
    }

    @Override
    public void keepAbove(double[] x, boolean absolute, double origin, double level, double[] out) {
        int i = 0;
        if (absolute) {
            // s + |s| is exactly twice the positive part of s, at a third of the cost of comparing and blending.
            for (int end = x.length & -COUNT; i < end; i += COUNT) {
                DoubleVector v = fromArray(SPECIES, x, i);
                DoubleVector up = v.sub(origin).sub(level).mul(0.5);
                DoubleVector down = v.add(origin).add(level).mul(0.5);
                up.add(up.abs()).add(down.sub(down.abs())).intoArray(out, i);
            }
        } else {
            for (int end = Lanes.compared(x.length); i < end; i += COUNT) {
                DoubleVector kept = fromArray(SPECIES, x, i).sub(origin).sub(level);
                kept.blend(0.0, kept.compare(VectorOperators.LE, 0.0)).intoArray(out, i);
            }
        }
        for (; i < x.length; i++) {
            out[i] = ScalarKernels.above(x[i], absolute, origin, level);
        }
    }

    @Override
    public void softThreshold(double[] x, double threshold, double[] out) {
        DoubleVector high = broadcast(SPECIES, threshold);
        DoubleVector low = high.neg();
        int i = 0;
        for (int head = head(out, 0, x.length); i < head; i++) {
            out[i] = x[i] - clamp(x[i], -threshold, threshold);
        }
        for (int end = i + Lanes.compared(x.length - i); i < end; i += COUNT) {
            DoubleVector v = fromArray(SPECIES, x, i);
            v.sub(v.blend(low, v.lt(low)).blend(high, high.lt(v))).intoArray(out, i);
        }
        for (; i < x.length; i++) {
            out[i] = x[i] - clamp(x[i], -threshold, threshold);
        }
    }

    @Override
    public void clamp(double[] x, double low, double high, double[] out) {
        DoubleVector lows = broadcast(SPECIES, low);
        DoubleVector highs = broadcast(SPECIES, high);
        int i = 0;
        for (int head = head(out, 0, x.length); i < head; i++) {
            out[i] = clamp(x[i], low, high);
        }
        for (int end = i + Lanes.compared(x.length - i); i < end; i += COUNT) {
            DoubleVector v = fromArray(SPECIES, x, i);
            v.blend(lows, v.lt(lows)).blend(highs, highs.lt(v)).intoArray(out, i);
        }
        for (; i < x.length; i++) {
            out[i] = clamp(x[i], low, high);
        }
    }

    @Override
    public void clamp(double[] x, double[] low, double[] high, double[] out) {
        int i = 0;
        for (int end = Lanes.compared(x.length); i < end; i += COUNT) {
            DoubleVector v = fromArray(SPECIES, x, i);
            DoubleVector lows = fromArray(SPECIES, low, i);
            DoubleVector highs = fromArray(SPECIES, high, i);
            v.blend(lows, v.lt(lows)).blend(highs, highs.lt(v)).intoArray(out, i);
        }
        for (; i < x.length; i++) {
            out[i] = clamp(x[i], low[i], high[i]);
        }
    }

    /** By comparisons, as in the lanes. Java's min and max take several instructions each. */
    private static double clamp(double x, double low, double high) {
        return x < low ? low : x > high ? high : x;
    }

    @Override
    public void projectPairs(double[] x, double radius, double[] out) {
        DoubleVector limit = broadcast(SPECIES, radius);
        int half = x.length / 2;
        int end = Lanes.compared(half);
        for (int i = 0; i < end; i += COUNT) {
            DoubleVector u = fromArray(SPECIES, x, i);
            DoubleVector v = fromArray(SPECIES, x, half + i);
            DoubleVector norm = u.fma(u, v.mul(v)).sqrt();
            DoubleVector factor = limit.div(norm.blend(limit, norm.lt(limit)));
            u.mul(factor).intoArray(out, i);
            v.mul(factor).intoArray(out, half + i);
        }
        ScalarKernels.projectPairs(x, end, radius, out);
    }

    @Override
    public double sumPairNorms(double[] x) {
        DoubleVector sums = zero(SPECIES);
        int half = x.length / 2;
        int end = half & -COUNT;
        for (int i = 0; i < end; i += COUNT) {
            DoubleVector u = fromArray(SPECIES, x, i);
            DoubleVector v = fromArray(SPECIES, x, half + i);
            sums = sums.add(u.fma(u, v.mul(v)).sqrt());
        }
        double sum = ScalarKernels.sumPairNorms(x, end);
        for (int lane = 0; lane < COUNT; lane++) {
            sum += sums.lane(lane);
        }
        return sum;
    }
}
