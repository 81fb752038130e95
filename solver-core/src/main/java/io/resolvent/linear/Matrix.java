package io.resolvent.linear;

import io.resolvent.internal.Check;
import io.resolvent.linear.internal.Dense;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;

/**
 * A dense or sparse matrix of finite entries. The factories that take flat arrays keep them without copying, so do
 * not change them while a problem that was made from the matrix is still in use.
 */
public sealed interface Matrix extends LinearMap permits Stored {
    /** Returns a copy of the given rows. */
    static Matrix of(double[]... rows) {
        Check.atLeast("the number of rows", rows.length, 1);
        int columns = rows[0].length;
        Check.that(
                (long) rows.length * columns < Integer.MAX_VALUE - 8, "a dense matrix holds at most 2³¹ − 10 entries");
        double[] entries = new double[rows.length * columns];
        for (int i = 0; i < rows.length; i++) {
            Check.length("row " + i, rows[i], columns);
            System.arraycopy(rows[i], 0, entries, i * columns, columns);
        }
        return rowMajor(rows.length, columns, entries);
    }

    /** Wraps entries stored row by row: the faster layout for a gradient at a dense point. */
    static Matrix rowMajor(int rows, int columns, double[] entries) {
        return new Stored(new Dense(rows, columns, Check.finite("the matrix", entries), true, 1));
    }

    /** Wraps entries stored column by column: the faster layout for sparse solutions. */
    static Matrix columnMajor(int rows, int columns, double[] entries) {
        return new Stored(new Dense(rows, columns, Check.finite("the matrix", entries), false, 1));
    }

    /** Returns the sparse matrix with values[k] at (row[k], column[k]), counted from 0. Repeated positions add up. */
    static Matrix sparse(int rows, int columns, int[] row, int[] column, double[] values) {
        return new Stored(Sparse.fromTriplets(rows, columns, row, column, values));
    }

    /** Returns one entry, counted from 0. */
    double get(int row, int column);

    /** Returns how many entries are stored. */
    int storedEntries();

    /** Receives the entries of a matrix. */
    @FunctionalInterface
    interface EntryVisitor {
        /** Takes one entry, counted from 0. */
        void visit(int row, int column, double value);
    }

    /** Visits the entries that are not zero, in the order in which they are stored. */
    void forEachEntry(EntryVisitor visitor);

    /** Not public API, like the type it returns: the arrays behind the matrix. */
    Storage storage();

    /** Not public API: a view that keeps the packed copy which a problem's solves share. */
    Matrix forOneProblem();

    /** Sets residual = Ax − b and out = Aᵀ(Ax − b), in as few passes as the layout allows. */
    void leastSquaresGradient(double[] x, double[] b, double[] residual, double[] out);

    /**
     * Returns a view whose large dense products use the common pool. The same thread count gives the same bits. Small
     * and sparse matrices stay on the calling thread.
     */
    Matrix withThreads(int threads);
}
