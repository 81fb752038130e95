package io.resolvent.bench.data;

import io.resolvent.linear.Matrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Gives each row of a table its entry of a vector in another file: by name if the rows of both have names, and otherwise by position. */
record Join(Dataset table, Path file, Dataset vector) {
    Dataset joined() {
        Matrix values = vector.matrix();
        boolean isRow = values.rows() == 1 && vector.rows().all() == 1;
        double[] all = new double[isRow ? values.columns() : vector.rows().all()];
        Arrays.fill(all, Double.NaN);
        if (!isRow && values.columns() > 1 && vector.names().stream().anyMatch(name -> name.contains("="))) {
            throw new InputException(file, "it holds more than two labels");
        }
        List<String> mine = table.rows().names();
        List<String> theirs = vector.rows().names();
        // Names that have nothing in common, such as two programs' own numberings, say nothing about the order.
        boolean byName = !mine.equals(theirs) && !Collections.disjoint(new HashSet<>(mine), theirs);
        if ((!isRow && values.columns() > 1)
                || (!byName && all.length != table.rows().all())) {
            throw Inputs.wrongShape(
                    file, vector.rows().all(), values.columns(), table.rows().all());
        }
        for (int k = 0; k < (isRow ? all.length : values.rows()); k++) {
            all[vector.rows().inFile(k)] = isRow ? values.get(0, k) : values.get(k, 0);
        }
        IntUnaryOperator place = byName ? byName(mine, theirs) : row -> row;
        return table.withTarget(
                file,
                IntStream.range(0, table.matrix().rows())
                        .mapToDouble(i -> all[place.applyAsInt(table.rows().inFile(i))])
                        .toArray(),
                byName
                        ? "; joined to " + file + " by the rows' names"
                        : theirs.isEmpty() || mine.equals(theirs)
                                ? ""
                                : "; no row's name is in " + file + ", so joined by position");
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
