package io.resolvent.peers;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dcopy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.support.Require;
import io.resolvent.linear.Matrix;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** One library's products with a row-major matrix, whose transpose is the column-major case. Results stay in its own arrays. */
record PeerProducts(
        Runnable forward,
        Runnable adjoint,
        Runnable leastSquares,
        Supplier<double[]> perRow,
        Supplier<double[]> perColumn) {
    void multiply() {
        forward.run();
    }

    void multiplyAdjoint() {
        adjoint.run();
    }

    void gradient() {
        leastSquares.run();
    }

    /** A fast wrong answer must not be timed. */
    void verify(Matrix a, double[] x, double[] y) {
        double[] rows = Instances.times(a, x);
        double[] columns = new double[x.length];
        multiply();
        agree(rows, perRow.get());
        a.applyAdjoint(y, columns);
        multiplyAdjoint();
        agree(columns, perColumn.get());
        a.leastSquaresGradient(x, y, rows, columns);
        gradient();
        agree(columns, perColumn.get());
    }

    private static void agree(double[] ours, double[] theirs) {
        Require.that(
                IntStream.range(0, ours.length).allMatch(i -> Math.abs(ours[i] - theirs[i]) < 1e-7),
                "the libraries disagree");
    }

    static PeerProducts of(String library, double[] a, double[] x, double[] y) {
        double[] r = new double[y.length];
        double[] g = new double[x.length];
        return switch (library) {
            case "resolvent" -> {
                Matrix matrix = Matrix.rowMajor(y.length, x.length, a);
                yield new PeerProducts(
                        () -> matrix.apply(x, r),
                        () -> matrix.applyAdjoint(y, g),
                        () -> matrix.leastSquaresGradient(x, y, r, g),
                        () -> r,
                        () -> g);
            }
            case "openblas" -> openBlas(a, x, y);
            case "vectorblas" -> vectorBlas(a, x, y, r, g);
            case "ejml" -> ejml(a, x, y, r, g);
            default -> throw new IllegalArgumentException("unknown library " + library);
        };
    }

    private static PeerProducts openBlas(double[] entries, double[] xs, double[] ys) {
        blas_set_num_threads(1);
        int m = ys.length;
        int n = xs.length;
        DoublePointer a = aligned(entries);
        DoublePointer x = aligned(xs);
        DoublePointer y = aligned(ys);
        DoublePointer r = aligned(ys);
        DoublePointer g = aligned(xs);
        return new PeerProducts(
                () -> cblas_dgemv(CblasRowMajor, CblasNoTrans, m, n, 1, a, n, x, 1, 0, r, 1),
                () -> cblas_dgemv(CblasRowMajor, CblasTrans, m, n, 1, a, n, y, 1, 0, g, 1),
                () -> {
                    cblas_dcopy(m, y, 1, r, 1);
                    cblas_dgemv(CblasRowMajor, CblasNoTrans, m, n, 1, a, n, x, 1, -1, r, 1);
                    cblas_dgemv(CblasRowMajor, CblasTrans, m, n, 1, a, n, r, 1, 0, g, 1);
                },
                () -> read(r, m),
                () -> read(g, n));
    }

    /** Off the heap and at the start of a cache line, which is the peer's best case. */
    static DoublePointer aligned(double[] values) {
        DoublePointer pointer = new DoublePointer(values.length + 8L);
        return pointer.position((-pointer.address() & 63) / 8).put(values);
    }

    private static double[] read(DoublePointer pointer, int length) {
        double[] values = new double[length];
        pointer.get(values);
        return values;
    }

    private static PeerProducts vectorBlas(double[] a, double[] x, double[] y, double[] r, double[] g) {
        BLAS blas = JavaBLAS.getInstance();
        Require.that(blas.getClass().getSimpleName().equals("VectorBLAS"), "VectorBLAS did not load");
        int m = y.length;
        int n = x.length;
        return new PeerProducts(
                () -> blas.dgemv("T", n, m, 1, a, n, x, 1, 0, r, 1),
                () -> blas.dgemv("N", n, m, 1, a, n, y, 1, 0, g, 1),
                () -> {
                    System.arraycopy(y, 0, r, 0, m);
                    blas.dgemv("T", n, m, 1, a, n, x, 1, -1, r, 1);
                    blas.dgemv("N", n, m, 1, a, n, r, 1, 0, g, 1);
                },
                () -> r,
                () -> g);
    }

    private static PeerProducts ejml(double[] entries, double[] xs, double[] ys, double[] rs, double[] gs) {
        DMatrixRMaj a = DMatrixRMaj.wrap(ys.length, xs.length, entries);
        DMatrixRMaj x = DMatrixRMaj.wrap(xs.length, 1, xs);
        DMatrixRMaj y = DMatrixRMaj.wrap(ys.length, 1, ys);
        DMatrixRMaj r = DMatrixRMaj.wrap(rs.length, 1, rs);
        DMatrixRMaj g = DMatrixRMaj.wrap(gs.length, 1, gs);
        return new PeerProducts(
                () -> CommonOps_DDRM.mult(a, x, r),
                () -> CommonOps_DDRM.multTransA(a, y, g),
                () -> {
                    CommonOps_DDRM.mult(a, x, r);
                    CommonOps_DDRM.subtractEquals(r, y);
                    CommonOps_DDRM.multTransA(a, r, g);
                },
                () -> rs,
                () -> gs);
    }
}
