package io.resolvent.bench.limits.search;

import io.resolvent.bench.limits.certificate.Assumptions;
import io.resolvent.bench.limits.certificate.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.fraction.BigFraction;

/** A search that fails is slow. Most schemes that have no certificate are seen in a moment to grow where F and A are complex numbers. */
public final class GrowthCheck {
    private static final int STEPS = 300;
    /** Far beyond what a convergent scheme's first steps reach. */
    private static final double GROWN = 1e4;

    private GrowthCheck() {}

    public static boolean grows(Scheme scheme, Assumptions assumptions) {
        List<Complex> fs = assumptions.f() == Assumptions.Forward.LIPSCHITZ
                ? List.of(Complex.ONE, Complex.I, new Complex(0, 0.3))
                : List.of(Complex.ONE, new Complex(0.5, 0.5), new Complex(0.1, 0.3));
        List<Complex> as = DoubleStream.of(0, -0.3, -1, -3, 1)
                .mapToObj(size -> assumptions.subdifferential() ? new Complex(Math.abs(size)) : new Complex(0, size))
                .toList();
        List<double[]> rows = Stream.concat(scheme.calls().stream().map(Scheme.Call::argument), scheme.next().stream())
                .map(row -> row.stream().mapToDouble(BigFraction::doubleValue).toArray())
                .toList();
        return fs.stream().anyMatch(f -> as.stream()
                .anyMatch(a -> grows(
                        rows,
                        scheme.calls().stream()
                                .map(call -> call.step() == null
                                        ? f
                                        : a.multiply(call.step().doubleValue())
                                                .add(1)
                                                .reciprocal())
                                .toList())));
    }

    /** Each call multiplies its argument by a factor. */
    private static boolean grows(List<double[]> rows, List<Complex> factors) {
        int states = rows.size() - factors.size();
        List<Complex> state = IntStream.range(0, states)
                .mapToObj(i -> i == 0 ? Complex.ONE : Complex.ZERO)
                .toList();
        for (int step = 0; step < STEPS && state.get(0).norm() < GROWN; step++) {
            List<Complex> known = new ArrayList<>(state);
            for (int i = 0; i < rows.size(); i++) {
                Complex sum = Complex.ZERO;
                for (int j = 0; j < rows.get(i).length; j++) {
                    sum = sum.add(known.get(j).multiply(rows.get(i)[j]));
                }
                known.add(i < factors.size() ? sum.multiply(factors.get(i)) : sum);
            }
            state = known.subList(rows.size(), known.size());
        }
        return !(state.get(0).norm() < GROWN);
    }
}
