package io.resolvent.linear.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

/** The factor L of a Gram matrix LLᵀ whose rows come and go, each change in quadratic time. */
public final class Cholesky {
    private final double[][] rows;
    private int size;

    /** Allocates every row now, so that no later call does. */
    public Cholesky(int capacity) {
        rows = new double[capacity][capacity];
    }

    private Cholesky(double[][] rows) {
        this.rows = rows;
    }

    /** Allocates rows as they are needed, for a factor that seldom nears its capacity. */
    public static Cholesky growing(int capacity) {
        return new Cholesky(new double[capacity][0]);
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    /**
     * Turns a new vector's products with those present into L⁻¹·products, in place, and returns the squared length of
     * the part of the vector that lies outside their span.
     */
    public double reduce(double[] products, double squaredNorm) {
        forward(products);
        return squaredNorm - KERNELS.dot(products, 0, products, 0, size);
    }

    /** Appends a vector, given what {@link #reduce} made of it. */
    public void append(double[] reduced, double remainder) {
        if (rows[size].length <= size) {
            rows[size] = new double[size + 1];
        }
        System.arraycopy(reduced, 0, rows[size], 0, size);
        rows[size][size] = Math.sqrt(remainder);
        size++;
    }

    public void remove(int position) {
        double[] spare = rows[position];
        size--;
        System.arraycopy(rows, position + 1, rows, position, size - position);
        rows[size] = spare;
        for (int k = position; k < size; k++) {
            double length = Math.sqrt(rows[k][k] * rows[k][k] + rows[k][k + 1] * rows[k][k + 1]);
            double cos = rows[k][k] / length;
            double sin = rows[k][k + 1] / length;
            for (int i = k; i < size; i++) {
                double[] row = rows[i];
                double left = row[k];
                row[k] = cos * left + sin * row[k + 1];
                row[k + 1] = cos * row[k + 1] - sin * left;
            }
        }
    }

    /** x = (LLᵀ)⁻¹x. */
    public void solve(double[] x) {
        forward(x);
        backward(x);
    }

    /** The same, but an equation that is met to within noise[i]·scale, once those before it are, counts as met. */
    public void solve(double[] x, double[] noise, double scale) {
        for (int i = 0; i < size; i++) {
            double unmet = x[i] - KERNELS.dot(rows[i], 0, x, 0, i);
            x[i] = Math.abs(unmet) < noise[i] * scale ? 0 : unmet / rows[i][i];
        }
        backward(x);
    }

    private void forward(double[] x) {
        for (int i = 0; i < size; i++) {
            x[i] = (x[i] - KERNELS.dot(rows[i], 0, x, 0, i)) / rows[i][i];
        }
    }

    /** x = L⁻ᵀx. */
    public void backward(double[] x) {
        for (int i = size - 1; i >= 0; i--) {
            x[i] /= rows[i][i];
            KERNELS.addScaled(-x[i], rows[i], 0, x, 0, i);
        }
    }
}
