package io.resolvent.bench.data;

import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.support.InputException;
import io.resolvent.linear.Matrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Gives each row of a table its entry of a vector in another file: by name if the rows of both have names, and otherwise by
 * position.
 *
 * @param count how many of the table's rows were kept
 */
public record Join(Dataset.Rows rows, int count, Path file, Dataset vector) {

    private List<String> theirNames() {
        return vector.rows().all() == 1 && vector.matrix().columns() > 1
                ? vector.names()
                : vector.rows().names();
    }

    /** Names that have nothing in common, such as two programs' own numberings, say nothing about the order. */
    private boolean isByName() {
        return !rows.names().equals(theirNames()) && !Collections.disjoint(new HashSet<>(rows.names()), theirNames());
    }

    String note() {
        return isByName()
                ? "; joined to " + file + " by the rows' names"
                : theirNames().isEmpty() || rows.names().equals(theirNames())
                        ? ""
                        : "; no row's name is in " + file + ", so joined by position";
    }

    /** NaN where the vector's entry is missing. */
    double[] values() {
        Matrix values = vector.matrix();
        boolean isRow = values.rows() == 1 && vector.rows().all() == 1;
        double[] all = new double[isRow ? values.columns() : vector.rows().all()];
        Arrays.fill(all, Double.NaN);
        if (!isRow && values.columns() > 1 && vector.names().stream().anyMatch(name -> name.contains("="))) {
            throw new InputException(file, "it holds more than two labels");
        }
        refuseRoundedKeys();
        boolean byName = isByName();
        if ((!isRow && values.columns() > 1) || (!byName && all.length != rows.all())) {
            throw Inputs.wrongShape(file, vector.rows().all(), values.columns(), rows.all());
        }
        for (int k = 0; k < (isRow ? all.length : values.rows()); k++) {
            all[vector.rows().inFile(k)] = isRow ? values.get(0, k) : values.get(k, 0);
        }
        IntUnaryOperator place = byName ? byName(rows.names(), theirNames()) : row -> row;
        return IntStream.range(0, count)
                .mapToDouble(i -> all[place.applyAsInt(rows.inFile(i))])
                .toArray();
    }

    /** Keys that a program has rounded look equal in both files, whatever the order of their rows. */
    private void refuseRoundedKeys() {
        Set<String> seen = new HashSet<>();
        for (String name : rows.names().isEmpty() ? List.<String>of() : theirNames()) {
            if (name.matches("-?[1-9]\\d*")
                    && Math.abs(Double.parseDouble(name)) >= Numbers.LEAST_ROUNDED
                    && !seen.add(name)) {
                throw new InputException(
                        file,
                        "two rows are named " + InputException.quote(name)
                                + ", so its long keys may have been rounded; store them as text");
            }
        }
    }

    private IntUnaryOperator byName(List<String> mine, List<String> theirs) {
        Map<String, Integer> places = new HashMap<>();
        for (String name : theirs) {
            if (places.put(name, places.size()) != null) {
                throw new InputException(
                        file, "two rows are named " + InputException.quote(name) + ", so it cannot be joined by name");
            }
        }
        return row -> Optional.ofNullable(places.get(mine.get(row)))
                .orElseThrow(
                        () -> new InputException(file, "it has no row named " + InputException.quote(mine.get(row))));
    }
}
