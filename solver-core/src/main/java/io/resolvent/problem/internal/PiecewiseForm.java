package io.resolvent.problem.internal;

import io.resolvent.internal.Deadline;
import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Coupling;
import io.resolvent.linear.internal.Entries;
import io.resolvent.linear.internal.Equilibration;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.linear.internal.Storage;
import io.resolvent.operator.Resolvent;
import io.resolvent.operator.internal.Piece;
import io.resolvent.operator.internal.Pieces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as 0 ∈ Mz + A(z), with a piece of A for each entry, in units that scale M evenly. The model's unknowns come
 * first, and the multipliers of any further constraints follow.
 *
 * @param pieces one that is not inverted has no slope, and one that is has two different bounds, not both infinite
 * @param multipliers the unknowns that price constraints, where the problem minimises; empty otherwise
 * @param units what to multiply z by to get the model's unknowns
 * @param rounding the error that the constant in each row of M may have had when the problem was stated
 */
public record PiecewiseForm(Coupling coupling, Piece[] pieces, BitSet multipliers, double[] units, double[] rounding) {
    /** Assembling takes about this many bytes for each entry. */
    private static final long MOST_ENTRIES =
            Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 400);

    /** Offered by a problem that may have this form. */
    public interface Source {
        /** Returns null if some part is not piecewise linear, or too large. */
        @Nullable
        PiecewiseForm form();

        /** The evaluations that finding the entries takes. */
        default int formCost() {
            return 0;
        }
    }

    /** The form of 0 ∈ Mx + q + A(x). */
    public static @Nullable PiecewiseForm of(Storage m, double[] q, Resolvent a) {
        Pieces pieces = Pieces.of(a, q.length);
        if (pieces == null || m.storedEntries() > MOST_ENTRIES) {
            return null;
        }
        Entries entries = new Entries();
        m.forEach(entries);
        return assemble(entries, pieces.plusLinear(q), q.length, false);
    }

    /** The form of 0 ∈ Kᵀv + A(x), 0 ∈ B(v) − Kx. */
    public static @Nullable PiecewiseForm of(LinearMap k, Resolvent a, Resolvent b) {
        if (Pieces.joined(List.of(a, b), k.columns(), k.rows()) == null) {
            return null;
        }
        Storage entries = k instanceof Matrix matrix ? matrix.storage() : probed(k);
        return entries == null || 2L * entries.storedEntries() > MOST_ENTRIES ? null : of(null, entries, a, b);
    }

    /** The same with Qx added to the first line, for operators that are known to be piecewise linear. */
    public static PiecewiseForm of(@Nullable Storage q, Storage k, Resolvent a, Resolvent b) {
        int n = k.columns();
        Entries entries = new Entries();
        if (q != null) {
            q.forEach(entries);
        }
        k.forEach((i, j, value) -> couple(entries, n + i, j, value));
        return assemble(entries, Objects.requireNonNull(Pieces.joined(List.of(a, b), n, k.rows())), n, true);
    }

    private static @Nullable Storage probed(LinearMap map) {
        Entries entries = new Entries();
        double[] unit = new double[map.columns()];
        double[] column = new double[map.rows()];
        long began = Deadline.now();
        for (int j = 0; j < unit.length && entries.size() <= MOST_ENTRIES; j++) {
            Deadline.checkSince(began);
            unit[j] = 1;
            map.apply(unit, column);
            unit[j] = 0;
            for (int i = 0; i < column.length; i++) {
                if (column[i] != 0) {
                    entries.visit(i, j, column[i]);
                }
            }
        }
        return entries.size() > MOST_ENTRIES ? null : entries.toSparse(column.length, unit.length);
    }

    /** A map that is not a matrix is applied to each unit vector. */
    static int costOfEntries(LinearMap map) {
        return map instanceof Matrix ? 0 : map.columns();
    }

    private static void couple(Entries entries, int multiplier, int unknown, double value) {
        if (value != 0) {
            entries.visit(unknown, multiplier, value);
            entries.visit(multiplier, unknown, -value);
        }
    }

    private static PiecewiseForm assemble(Entries entries, Pieces operator, int primals, boolean minimises) {
        List<Piece> all = new ArrayList<>(operator.entries());
        BitSet multipliers = new BitSet();
        multipliers.set(primals, all.size());
        for (Pieces.Row row : operator.rows()) {
            for (int j = 0; j < row.normal().length; j++) {
                couple(entries, all.size(), row.from() + j, row.normal()[j]);
            }
            multipliers.set(all.size(), minimises && row.from() < primals);
            all.add(row.bounds().inverse());
        }
        Rounding rounding = Rounding.of(all, primals);
        rounding.forgive(all, primals, entries);
        Piece[] pieces = all.stream().map(Piece::plainest).toArray(Piece[]::new);
        double[] pull = new double[pieces.length];
        double[] extent = new double[pieces.length];
        for (int i = 0; i < pieces.length; i++) {
            Piece piece = pieces[i];
            if (!piece.inverted() && piece.slope() > 0) {
                entries.visit(i, i, piece.slope());
                pieces[i] = new Piece(piece.low(), piece.high(), piece.offset(), 0, false);
            }
            (piece.inverted() ? extent : pull)[i] = Math.abs(piece.offset());
            (piece.inverted() ? pull : extent)[i] = piece.boundSize();
        }
        Coupling coupling = Coupling.of(entries.toSparse(pieces.length, pieces.length));
        double[] d = Equilibration.of(coupling, pull, extent);
        Arrays.setAll(pieces, i -> pieces[i].moved(1 / d[i], 0, d[i], 0));
        double[] errors = IntStream.range(0, d.length)
                .mapToDouble(i -> d[i] * (i < primals ? rounding.ofCosts() : rounding.ofBounds()))
                .toArray();
        return new PiecewiseForm(coupling.scaled(d), pieces, multipliers, d, errors);
    }

    public int size() {
        return pieces.length;
    }

    public Sparse matrix() {
        return coupling.matrix();
    }

    /** The first entries of z as the model's unknowns. */
    public void toModel(double[] z, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = z[i] * units[i];
        }
    }

    /** The units of the first unknowns of a form, or ones if there is no form. */
    public static double[] unitsOf(@Nullable PiecewiseForm form, int dimension) {
        return IntStream.range(0, dimension)
                .mapToDouble(i -> form == null ? 1 : form.units[i])
                .toArray();
    }
}
