package io.resolvent.bench.results;

import io.resolvent.bench.data.Outputs;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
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

    public Table only(List<String> kept) {
        return new Table(
                title,
                kept,
                rows.stream()
                        .map(row -> kept.stream()
                                .map(column -> row.get(columns.indexOf(column)))
                                .toList())
                        .toList());
    }

    private List<List<String>> all() {
        return Stream.concat(Stream.of(columns), rows.stream()).toList();
    }

    public String text() {
        return text(Integer.MAX_VALUE);
    }

    /** The widest columns are wrapped until the table fits. A first cell that is too long gets a line of its own. */
    public String text(int width) {
        int[] widths = widths(width);
        StringBuilder text = new StringBuilder(String.join("\n", wrap(title, width)) + "\n");
        for (List<String> row : all()) {
            boolean apart = row.get(0).length() > widths[0];
            text.append(apart ? String.join("\n", wrap(row.get(0), width)) + "\n" : "");
            List<List<String>> cells = IntStream.range(0, widths.length)
                    .mapToObj(j -> wrap(j == 0 && apart ? "" : row.get(j), widths[j]))
                    .toList();
            for (int line = 0; line < cells.stream().mapToInt(List::size).max().orElse(0); line++) {
                StringBuilder parts = new StringBuilder();
                for (int j = 0; j < widths.length; j++) {
                    String part = line < cells.get(j).size() ? cells.get(j).get(line) : "";
                    parts.append(part).append(" ".repeat(Math.max(widths[j] - part.length(), 0) + 2));
                }
                text.append(parts.toString().stripTrailing()).append('\n');
            }
        }
        return text.toString();
    }

    /** The first column gives way before the others, and none becomes narrower than its longest word. */
    private int[] widths(int total) {
        IntFunction<Stream<String>> column = j -> all().stream().map(row -> row.get(j));
        int[] widths = IntStream.range(0, columns.size())
                .map(j -> column.apply(j).mapToInt(String::length).max().orElse(0))
                .toArray();
        int[] least = IntStream.range(0, columns.size())
                .map(j -> j == 0
                        ? Math.max(columns.get(0).length(), widths[0] <= total / 5 ? widths[0] : 0)
                        : column.apply(j)
                                .flatMap(cell -> wrap(cell.strip(), 1).stream())
                                .mapToInt(String::length)
                                .max()
                                .orElse(0))
                .toArray();
        while (Arrays.stream(widths).sum() + 2 * (widths.length - 1) > total) {
            int widest = IntStream.range(0, widths.length)
                    .filter(j -> widths[j] > least[j])
                    .reduce((a, b) -> widths[b] > widths[a] ? b : a)
                    .orElse(-1);
            if (widest < 0) {
                break;
            }
            widths[widths[0] > least[0] && widths[widest] <= total / 3 ? 0 : widest]--;
        }
        return widths;
    }

    /** Breaks only after a blank, a comma or a colon, and keeps the text's indent. A word that is too long stays whole. */
    public static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        String whole = oneLine(text);
        String indent = " ".repeat(whole.length() - whole.stripLeading().length());
        StringBuilder line = new StringBuilder(indent);
        for (String word : whole.stripLeading().split("(?<=[ ,:])(?! )", -1)) {
            if (line.length() > indent.length()
                    && line.length() + word.stripTrailing().length() > width) {
                lines.add(line.toString().stripTrailing());
                line = new StringBuilder(indent);
            }
            line.append(word);
        }
        lines.add(line.toString().stripTrailing());
        return lines;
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

    /** Greek letters become formulas. Another letter that pdflatex has no glyph for is given by its number. */
    public static String escapeLatex(String text) {
        return Pattern.compile("[\\\\&%$#_{}~^<>|\"]|[^ -~À-ÏÑ-Ýß-ïñ-ýÿŁłŚśŠšŽžČčĆćŘřŇňĚěŞşĞğıİŐőŰű–—‘’“”]")
                .matcher(oneLine(text))
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "~" -> "$\\sim$";
                            case "^" -> "\\textasciicircum{}";
                            case "<" -> "\\textless{}";
                            case ">" -> "\\textgreater{}";
                            case "|" -> "\\textbar{}";
                            case "\"" -> "''";
                            case "−" -> "$-$";
                            default ->
                                found.group().charAt(0) < 128
                                        ? "\\" + found.group()
                                        : spell(found.group().codePointAt(0));
                        }));
    }

    private static String spell(int letter) {
        String name = Objects.toString(Character.getName(letter), "")
                .toLowerCase(Locale.ROOT)
                .replace("lamda", "lambda");
        Matcher greek = Pattern.compile(
                        "greek (small) letter (?!omicron)([a-z]+)|greek capital letter (gamma|delta|theta|lambda|xi|pi|sigma|phi|psi|omega)")
                .matcher(name);
        if (letter > 'ω' || !greek.matches()) {
            return String.format(Locale.ROOT, "{[U+%04X]}", letter);
        }
        return "$\\"
                + (greek.group(1) != null
                        ? greek.group(2)
                        : Character.toUpperCase(greek.group(3).charAt(0))
                                + greek.group(3).substring(1))
                + "$";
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
