package io.resolvent.bench.report.format;

import io.resolvent.bench.results.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a table for reading into one for computing: times in seconds, and each number of a cell in a column of its own. */
public final class Csv {
    private static final String NUMBER = "(-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?(?: [mun]?s\\b)?)";

    /** A kind of cell, and what the name of each of its numbers' columns ends in. What remains of the cell is a note. */
    private record Form(Pattern pattern, List<String> parts) {
        Form(String pattern, String... parts) {
            this(Pattern.compile("~?" + pattern.replace("#", NUMBER) + "(?: (.*))?"), List.of(parts));
        }
    }

    private static final List<Form> FORMS = List.of(
            new Form("# \\[#, #\\]", "", ", low", ", high"),
            new Form("# - #", ", low", ", high"),
            new Form("#/#", "", ", of"),
            new Form("#%", ", per cent"),
            new Form("#", ""));

    private static final String NOTE = ", note";
    private static final Map<String, Integer> POWERS = Map.of("s", 0, "ms", -3, "us", -6, "ns", -9);

    private Csv() {}

    public static Table of(Table table) {
        Table plain = new Table(
                table.title(),
                new ArrayList<>(),
                table.rows().stream()
                        .<List<String>>map(row -> new ArrayList<>())
                        .toList());
        for (int j = 0; j < table.columns().size(); j++) {
            int column = j;
            String name = table.columns().get(j);
            List<String> cells =
                    table.rows().stream().map(row -> row.get(column)).toList();
            List<Map<String, String>> parts = cells.stream().map(Csv::parts).toList();
            Set<String> endings =
                    new TreeSet<>(Comparator.comparing(List.of(
                            "",
                            ", seconds",
                            ", low",
                            ", low, seconds",
                            ", high",
                            ", high, seconds",
                            ", of",
                            ", per cent",
                            NOTE)::indexOf));
            parts.forEach(cell -> endings.addAll(cell.keySet()));
            boolean isText = j == 0 || endings.stream().allMatch(NOTE::equals);
            for (String ending : isText ? Set.of("") : endings) {
                plain.columns().add(name + ending);
                for (int i = 0; i < cells.size(); i++) {
                    plain.rows()
                            .get(i)
                            .add(isText ? cells.get(i).strip() : parts.get(i).getOrDefault(ending, ""));
                }
            }
        }
        return plain;
    }

    private static Map<String, String> parts(String cell) {
        for (Form form : FORMS) {
            Matcher found = form.pattern.matcher(cell);
            if (found.matches()) {
                Map<String, String> parts = new HashMap<>();
                for (int i = 0; i < form.parts.size(); i++) {
                    String[] figure = found.group(i + 1).split(" ", 2);
                    parts.put(
                            form.parts.get(i) + (figure.length > 1 ? ", seconds" : ""),
                            figure.length > 1
                                    ? new BigDecimal(figure[0])
                                            .scaleByPowerOfTen(POWERS.getOrDefault(figure[1], 0))
                                            .toPlainString()
                                    : figure[0]);
                }
                String note = ((cell.startsWith("~") ? "unsettled " : "")
                                + Objects.toString(found.group(form.parts.size() + 1), ""))
                        .strip();
                parts.putAll(note.isEmpty() ? Map.of() : Map.of(NOTE, note));
                return parts;
            }
        }
        return cell.isEmpty() || cell.equals("-") ? Map.of() : Map.of(NOTE, cell);
    }
}
