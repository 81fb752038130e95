package io.resolvent.linear.internal;

import java.util.Arrays;

/**
 * A square matrix on a symmetric pattern, with its unknowns sorted into connected groups and two sides. Unknowns that
 * are coupled with opposite signs, as a program's variables and multipliers are, lie on opposite sides.
 *
 * @param mirror for each stored entry (i, j), the place of (j, i)
 * @param side +1 or −1; all +1 if no such division exists
 * @param symmetric whether multiplying each row by its side makes the matrix symmetric
 */
public record Coupling(Sparse matrix, int[] mirror, int[] group, int[] side, boolean symmetric) {
    public static Coupling of(Storage source) {
        int n = source.rows();
        Sparse matrix =
                source instanceof Sparse sparse && hasSymmetricPattern(sparse) ? sparse : withMirrorImage(source);
        int[] mirror = new int[matrix.storedEntries()];
        int[] next = matrix.starts().clone();
        Arrays.setAll(mirror, k -> next[matrix.index()[k]]++);
        int[] group = new int[n];
        int[] side = new int[n];
        int[] queue = new int[n];
        boolean divides = true;
        boolean symmetric = true;
        for (int root = 0, head = 0, tail = 0; root < n; root++) {
            if (side[root] == 0) {
                side[root] = 1;
                queue[tail++] = root;
            }
            while (head < tail) {
                int j = queue[head++];
                group[j] = root;
                for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
                    int i = matrix.index()[k];
                    double value = matrix.values()[k];
                    double opposite = matrix.values()[mirror[k]];
                    int wanted = (value > 0 ? opposite < 0 : value < 0 && opposite > 0) ? -side[j] : side[j];
                    if (side[i] == 0) {
                        side[i] = wanted;
                        queue[tail++] = i;
                    }
                    divides &= side[i] == wanted;
                    symmetric &= Math.abs(value) == Math.abs(opposite);
                }
            }
        }
        if (!divides) {
            Arrays.fill(side, 1);
        }
        return new Coupling(matrix, mirror, group, side, divides && symmetric);
    }

    /** Whether each entry is not zero, and has a mirror image. */
    private static boolean hasSymmetricPattern(Sparse a) {
        int[] next = a.starts().clone();
        for (int j = 0; j < a.columns(); j++) {
            for (int k = a.starts()[j]; k < a.starts()[j + 1]; k++) {
                int i = a.index()[k];
                if (a.values()[k] == 0 || next[i] == a.starts()[i + 1] || a.index()[next[i]++] != j) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Sparse withMirrorImage(Storage source) {
        Entries entries = new Entries();
        source.forEach((i, j, value) -> {
            entries.visit(i, j, value);
            entries.visit(j, i, 0);
        });
        return entries.toSparse(source.rows(), source.rows());
    }

    public int size() {
        return side.length;
    }

    /** D·M·D for a positive diagonal D of powers of two, which keeps the symmetry exact. */
    public Coupling scaled(double[] d) {
        double[] values = matrix.values().clone();
        for (int j = 0; j < d.length; j++) {
            for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
                values[k] *= d[matrix.index()[k]] * d[j];
            }
        }
        return new Coupling(
                new Sparse(d.length, matrix.starts(), matrix.index(), values), mirror, group, side, symmetric);
    }
}
