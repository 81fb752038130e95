package io.resolvent.operator.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.NEGATIVE_INFINITY;

import io.resolvent.kernel.internal.Uniform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A piecewise linear operator: a piece for each entry, plus the normal cones of some linear constraints. */
public record Pieces(List<Piece> entries, List<Row> rows) {
    /** Implemented by an operator that may be piecewise linear. */
    public interface Source {
        /** The operator on vectors of a length, or null if it is not known to be piecewise linear. */
        @Nullable
        Pieces pieces(int length);

        /** The operator, if it acts alike on every entry. */
        default @Nullable Uniform uniform() {
            return null;
        }
    }

    /** A box with the same bounds on every entry, or a multiple of the L1 norm. */
    public record Alike(Piece piece) implements Source {
        @Override
        public Pieces pieces(int length) {
            return all(length, piece);
        }

        @Override
        public Uniform uniform() {
            return piece.inverted()
                    ? new Uniform(piece.high(), NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                    : new Uniform(0, piece.low(), piece.high());
        }
    }

    /** The constraint that ⟨normal, x⟩, taken from an entry on, lies within the bounds of a piece. */
    public record Row(int from, double[] normal, Piece bounds) {}

    public static @Nullable Pieces of(Object operator, int length) {
        return operator instanceof Source source ? source.pieces(length) : null;
    }

    public static Pieces all(int length, Piece piece) {
        return new Pieces(Collections.nCopies(length, piece), List.of());
    }

    public static Pieces each(int length, IntFunction<Piece> piece) {
        return new Pieces(IntStream.range(0, length).mapToObj(piece).toList(), List.of());
    }

    /** The set low ≤ ⟨normals[i], x⟩ ≤ offsets[i], where low is the offset again or −∞. */
    public static Pieces constraints(int length, double[][] normals, double[] offsets, boolean equalities) {
        return all(length, Piece.FREE)
                .with(IntStream.range(0, normals.length)
                        .mapToObj(i -> new Row(
                                0, normals[i], Piece.within(equalities ? offsets[i] : NEGATIVE_INFINITY, offsets[i])))
                        .toList());
    }

    /** The operators side by side. */
    public static @Nullable Pieces joined(List<?> operators, int... lengths) {
        List<Piece> entries = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < lengths.length; i++) {
            Pieces part = of(operators.get(i), lengths[i]);
            if (part == null) {
                return null;
            }
            part.rows.forEach(row -> rows.add(new Row(entries.size() + row.from, row.normal, row.bounds)));
            entries.addAll(part.entries);
        }
        return new Pieces(entries, rows);
    }

    public Pieces with(List<Row> constraints) {
        return new Pieces(entries, constraints);
    }

    public boolean isEntrywise() {
        return rows.isEmpty();
    }

    public @Nullable Pieces inverse() {
        return isEntrywise() ? each(entries.size(), i -> entries.get(i).inverse()) : null;
    }

    public Pieces scaled(double factor) {
        return each(entries.size(), i -> entries.get(i).moved(1, 0, factor, 0)).with(rows);
    }

    public Pieces plusLinear(double[] slope) {
        return each(entries.size(), i -> entries.get(i).moved(1, 0, 1, slope[i]))
                .with(rows);
    }

    public Pieces translated(double[] shift) {
        return each(entries.size(), i -> entries.get(i).moved(1, shift[i], 1, 0))
                .with(rows.stream()
                        .map(row -> new Row(
                                row.from,
                                row.normal,
                                row.bounds.moved(
                                        1, KERNELS.dot(row.normal, 0, shift, row.from, row.normal.length), 1, 0)))
                        .toList());
    }
}
