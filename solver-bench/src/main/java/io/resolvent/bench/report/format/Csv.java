package io.resolvent.bench.report.format;

import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.results.Cell;
import io.resolvent.bench.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for computing with: times in seconds, and each number of a cell in a column of its own. */
public final class Csv {
    private record Part(String heading, Function<Cell, String> content) {}

    private Csv() {}

    public static String of(Table table) {
        return Outputs.csv(rows(table));
    }

    /** The headings, and then the rows. */
    public static List<List<String>> rows(Table table) {
        List<List<String>> rows = Stream.<List<String>>generate(ArrayList::new)
                .limit(table.rows().size() + 1L)
                .toList();
        for (int j = 0; j < table.columns().size(); j++) {
            List<Cell> cells = table.column(j).toList();
            for (Part part : parts(table.columns().get(j).toString(), cells)) {
                rows.get(0).add(part.heading);
                IntStream.range(0, cells.size()).forEach(i -> rows.get(i + 1).add(part.content.apply(cells.get(i))));
            }
        }
        return rows;
    }

    private static List<Part> parts(String name, List<Cell> cells) {
        if (cells.stream().noneMatch(Cell::isNumber)) {
            return List.of(
                    new Part(name, cell -> cell.isEmpty() ? "" : cell.text().strip()));
        }
        String unit = cells.stream().anyMatch(Cell::isTime) && !name.endsWith("seconds") ? ", seconds" : "";
        return Stream.of(
                        new Part(name + unit, cell -> plain(cell.value())),
                        new Part(name + ", low" + unit, cell -> plain(cell.low())),
                        new Part(name + ", high" + unit, cell -> plain(cell.high())),
                        new Part(name + ", note", Csv::note))
                .filter(part -> cells.stream()
                        .anyMatch(cell -> !part.content.apply(cell).isEmpty()))
                .toList();
    }

    private static String note(Cell cell) {
        if (!cell.isNumber()) {
            return cell.isEmpty() ? "" : cell.text();
        }
        return !cell.isBest() ? cell.mark() : cell.mark().isEmpty() ? "best" : cell.mark() + "; best";
    }

    /** Empty for what was not measured. */
    public static String plain(double value) {
        return !Double.isFinite(value)
                ? ""
                : value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
