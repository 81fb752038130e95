package io.resolvent.bench.results;

import io.resolvent.bench.data.Outputs;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of text, in each format that the product prints. Cells stay text in all of them. */
public record Table(String title, List<String> columns, List<List<String>> rows) {
    public Table(String title, String... columns) {
        this(title, List.of(columns), new ArrayList<>());
    }

    public void add(Object... cells) {
        rows.add(Arrays.stream(cells).map(String::valueOf).toList());
    }

    private List<List<String>> all() {
        return Stream.concat(Stream.of(columns), rows.stream()).toList();
    }

    public String text() {
        int[] widths = IntStream.range(0, columns.size())
                .map(j -> all().stream()
                        .mapToInt(row -> row.get(j).length())
                        .max()
                        .orElse(0))
                .toArray();
        return all().stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(j -> oneLine(row.get(j))
                                + " ".repeat(widths[j] - row.get(j).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .collect(Collectors.joining("\n", oneLine(title) + "\n", "\n"));
    }

    public String csv() {
        return Outputs.csv(all());
    }

    public String markdown() {
        Function<List<String>, String> line =
                row -> row.stream().map(Table::escapeMarkdown).collect(Collectors.joining(" | ", "| ", " |\n"));
        return line.apply(columns) + "|---".repeat(columns.size()) + "|\n"
                + rows.stream().map(line).collect(Collectors.joining());
    }

    public String latex() {
        // The empty group keeps a first cell such as [1] from being read as an argument of the line break before it.
        Function<List<String>, String> line =
                row -> row.stream().map(Table::escapeLatex).collect(Collectors.joining(" & ", "{}", " \\\\\n"));
        return "\\begin{tabular}{" + "l".repeat(columns.size()) + "}\n\\toprule\n" + line.apply(columns) + "\\midrule\n"
                + rows.stream().map(line).collect(Collectors.joining()) + "\\bottomrule\n\\end{tabular}\n";
    }

    public static String escapeMarkdown(String text) {
        return oneLine(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\\\`*_|~$@]|\\](?=[(\\[:])", "\\\\$0");
    }

    private static String escapeLatex(String text) {
        return Pattern.compile("[\\\\&%$#_{}~^<>|]")
                .matcher(oneLine(text))
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "~" -> "\\textasciitilde{}";
                            case "^" -> "\\textasciicircum{}";
                            case "<" -> "\\textless{}";
                            case ">" -> "\\textgreater{}";
                            case "|" -> "\\textbar{}";
                            default -> "\\" + found.group();
                        }));
    }

    /** Control characters become spaces, so that text cannot break a line or drive a terminal. */
    public static String oneLine(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Three significant digits in a unit that suits them. */
    public static String duration(double seconds) {
        if (!Double.isFinite(seconds)) {
            return "-";
        }
        int unit = seconds >= 1 ? 0 : seconds >= 1e-3 ? 1 : seconds >= 1e-6 ? 2 : 3;
        return new BigDecimal(seconds * Math.pow(1000, unit), new MathContext(3)).toPlainString() + " "
                + List.of("s", "ms", "us", "ns").get(unit);
    }

    public static String number(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }
}
