package io.resolvent.linear.internal;

/** The entries of a matrix. */
public sealed interface Storage extends Multiplier permits Dense, Sparse {
    /** Receives entries. */
    interface Visitor {
        void visit(int row, int column, double value);
    }

    int rows();

    int columns();

    double get(int row, int column);

    int storedEntries();

    /** Visits the entries that are not zero. */
    void forEach(Visitor visitor);

    /** The products for one solve that takes many of them, on one thread. They may round differently. */
    default Multiplier forManyProducts() {
        return this;
    }

    default Storage withThreads(int threads) {
        return this;
    }

    /** A view whose solves share what {@link #forManyProducts} prepares. */
    default Storage forOneProblem() {
        return this;
    }
}
