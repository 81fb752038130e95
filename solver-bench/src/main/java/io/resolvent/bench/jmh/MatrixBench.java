package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.linear.Matrix;
import io.resolvent.regression.internal.Gram;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How long does a product with a matrix take? */
public class MatrixBench extends OnKernels {
    @Param({"120x512", "512x1024", "600x2560", "2000x4096", "4096x8192"})
    public String size;

    private final int[] starts = new int[16];
    private final double[][] products = new double[starts.length][starts.length];
    private double[] entries;
    private Matrix byRows;
    private Matrix byColumns;
    private Matrix sparse;
    private Matrix tiny;
    private double[] tinyX;
    private double[] tinyImage;
    private double[] x;
    private double[] sparseX;
    private double[] y;
    private double[] perRow;
    private double[] perColumn;

    @Setup(Level.Trial)
    public void generate() {
        chooseKernels();
        int[] shape = Instances.shape(size);
        Random random = Instances.random(1);
        entries = Instances.gaussian(random, (long) shape[0] * shape[1]);

        x = Instances.gaussian(random, shape[1]);
        sparseX = Instances.spikes(random, shape[1], shape[1] / 10);
        y = Instances.gaussian(random, shape[0]);
        Arrays.setAll(starts, row -> row % shape[0] * shape[1]);
    }

    @Setup(Level.Iteration)
    public void reallocate() {
        entries = Placement.move(entries);
        x = Placement.move(x);
        sparseX = Placement.move(sparseX);
        y = Placement.move(y);
        perRow = Placement.move(y);
        perColumn = Placement.move(x);
        byRows = Matrix.rowMajor(y.length, x.length, entries);
        byColumns = Matrix.columnMajor(y.length, x.length, entries);
        tiny = Matrix.columnMajor(20, 20, Arrays.copyOf(entries, 400));
        tinyX = Arrays.copyOf(x, 20);
        tinyImage = new double[20];
        sparse = Instances.sparse(Instances.random(2), y.length, x.length, 20);
    }

    @Benchmark
    public double[] multiply() {
        byRows.apply(x, perRow);
        return perRow;
    }

    @Benchmark
    public double[] multiplyAdjoint() {
        byRows.applyAdjoint(y, perColumn);
        return perColumn;
    }

    @Benchmark
    public double[] gradient() {
        byRows.leastSquaresGradient(x, y, perRow, perColumn);
        return perColumn;
    }

    /** A tenth of x is not zero. */
    @Benchmark
    public double[] gradientAtSparsePoint() {
        byColumns.leastSquaresGradient(sparseX, y, perRow, perColumn);
        return perColumn;
    }

    @Benchmark
    public double[] gradientOnTwoThreads() {
        byRows.withThreads(2).leastSquaresGradient(x, y, perRow, perColumn);
        return perColumn;
    }

    /** The products of the first sixteen rows with each other, as a factorisation needs them. */
    @Benchmark
    public double[] gram() {
        Gram.add(entries, starts, 0, starts.length, x.length, products);
        return products[0];
    }

    /** A product with 20 × 20 of the entries, the size of the literature's examples. */
    @Benchmark
    public double[] multiplyTiny() {
        tiny.apply(tinyX, tinyImage);
        return tinyImage;
    }

    /** Twenty entries in each column. */
    @Benchmark
    public double[] sparseGradient() {
        sparse.leastSquaresGradient(x, y, perRow, perColumn);
        return perColumn;
    }
}
