package io.resolvent.bench.results;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for the terminal. The widest columns are wrapped until it fits, and a first cell that is too long gets a line of its own. */
record TextTable(Table whole, int width) {
    private static final int GAP = 2;

    String text() {
        Table table = whole.isGrouped() ? whole.onlyColumns(j -> j > 0) : whole;
        String indent = whole.isGrouped() ? "  " : "";
        List<List<String>> all = Stream.<List<?>>concat(
                        Stream.of(
                                table.columns().stream().map(Table.Column::name).toList()),
                        table.rows().stream())
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(j -> (j == 0 ? indent : "") + row.get(j))
                        .toList())
                .toList();
        int[] widths = widths(all);
        StringBuilder text = new StringBuilder(paragraph(table.title()));
        if (table.hasColumnGroups()) {
            text.append(groups(table, widths));
        }
        for (int i = 0; i < all.size(); i++) {
            if (whole.isGrouped()
                    && i > 0
                    && (i == 1
                            || !whole.rows()
                                    .get(i - 1)
                                    .get(0)
                                    .equals(whole.rows().get(i - 2).get(0)))) {
                text.append(paragraph(whole.rows().get(i - 1).get(0).text()));
            }
            text.append(lines(all.get(i), widths));
        }
        return text + (table.note().isEmpty() ? "" : paragraph(table.note()));
    }

    private String paragraph(String text) {
        return String.join("\n", Table.wrap(text, width)) + "\n";
    }

    /** A group's last column widens to hold the group's name. */
    private static String groups(Table table, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int j = 0; j < widths.length; j += table.span(j)) {
            String name = Table.oneLine(table.columns().get(j).group());
            int room = Arrays.stream(widths, j, j + table.span(j))
                            .map(each -> each + GAP)
                            .sum()
                    - GAP;
            widths[j + table.span(j) - 1] += Math.max(name.length() - room, 0);
            line.append(name).append(" ".repeat(Math.max(room - name.length(), 0) + GAP));
        }
        return line.toString().stripTrailing() + "\n";
    }

    private String lines(List<String> row, int[] widths) {
        boolean apart = row.get(0).length() > widths[0];
        StringBuilder text = new StringBuilder(apart ? paragraph(row.get(0)) : "");
        List<List<String>> cells = IntStream.range(0, widths.length)
                .mapToObj(j -> Table.wrap(j == 0 && apart ? "" : row.get(j), widths[j]))
                .toList();
        for (int line = 0; line < cells.stream().mapToInt(List::size).max().orElse(0); line++) {
            StringBuilder parts = new StringBuilder();
            for (int j = 0; j < widths.length; j++) {
                String part = line < cells.get(j).size() ? cells.get(j).get(line) : "";
                parts.append(part).append(" ".repeat(Math.max(widths[j] - part.length(), 0) + GAP));
            }
            text.append(parts.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** The first column gives way before the others, and none becomes narrower than its longest word. */
    private int[] widths(List<List<String>> all) {
        List<String> columns = all.get(0);
        IntFunction<Stream<String>> column = j -> all.stream().map(row -> row.get(j));
        int[] widths = IntStream.range(0, columns.size())
                .map(j -> column.apply(j).mapToInt(String::length).max().orElse(0))
                .toArray();
        int[] least = IntStream.range(0, columns.size())
                .map(j -> j == 0
                        ? Math.max(columns.get(0).length(), widths[0] <= width / 5 ? widths[0] : 0)
                        : column.apply(j)
                                .flatMap(cell -> Table.wrap(cell.strip(), 1).stream())
                                .mapToInt(String::length)
                                .max()
                                .orElse(0))
                .toArray();
        while (Arrays.stream(widths).sum() + GAP * (widths.length - 1) > width) {
            int widest = IntStream.range(0, widths.length)
                    .filter(j -> widths[j] > least[j])
                    .reduce((a, b) -> widths[b] > widths[a] ? b : a)
                    .orElse(-1);
            if (widest < 0) {
                break;
            }
            widths[widths[0] > least[0] && widths[widest] <= width / 3 ? 0 : widest]--;
        }
        return widths;
    }
}
