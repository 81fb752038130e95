package io.resolvent.bench.report.format;

import io.resolvent.bench.report.CaseTables;
import io.resolvent.bench.results.Table;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables and figures as LaTeX for a journal, with booktabs and pgfplots. */
final class Tex {
    private static final Pattern EXPONENT = Pattern.compile("(~?)(-?\\d\\.\\d+)e\\+?(-?)0?(\\d+)");
    private static final Pattern RATE = Pattern.compile("([\\d.]+|k)\\^(k|-?[\\d.]+)");

    private Tex() {}

    /** A cell that we wrote. A user's text goes through {@link #text} alone. */
    private static String cell(String cell) {
        Matcher exponent = EXPONENT.matcher(cell);
        Matcher rate = RATE.matcher(cell);
        if (exponent.matches()) {
            return "$" + (exponent.group(1).isEmpty() ? "" : "{\\sim}") + exponent.replaceAll("$2{\\\\cdot}10^{$3$4}")
                    + "$";
        }
        return rate.matches()
                ? rate.replaceAll("\\$$1^{$2}\\$")
                : cell.equals("-") ? "--" : cell.equals("diverged") ? "\\textit{diverged}" : text(cell);
    }

    static String text(String text) {
        return Table.escapeLatex(text);
    }

    /** A longer text takes several lines, or it would shrink its whole table. */
    private static final int LONGEST_LINE = 55;

    private static String wrapped(String text) {
        return text.length() <= LONGEST_LINE
                ? text(text)
                : "\\parbox[t]{8cm}{\\raggedright{}" + text(text).replace(",", ",\\allowbreak{}") + "\\strut}";
    }

    /** Columns that name a method and a figure stand under one heading. Rows of methods stand under the name of their case. */
    static String table(Table table, int textColumns) {
        List<String> columns = table.columns();
        boolean inGroups = columns.size() > 1 && columns.get(1).equals("Method");
        int first = inGroups ? 1 : 0;
        StringBuilder tex = new StringBuilder("\\begin{tabular}{" + "l".repeat(textColumns - first)
                + "r".repeat(columns.size() - textColumns) + "}\n\\toprule\n");
        boolean inPairs = columns.get(columns.size() - 1).endsWith(CaseTables.OF + "seconds");
        StringBuilder rules = new StringBuilder(" \\\\\n");
        for (int j = 1; inPairs && j < columns.size(); j += 2) {
            tex.append(" & \\multicolumn{2}{c}{")
                    .append(text(columns.get(j).substring(0, columns.get(j).lastIndexOf(CaseTables.OF))))
                    .append('}');
            rules.append("\\cmidrule(lr){")
                    .append(j + 1)
                    .append('-')
                    .append(j + 2)
                    .append('}');
        }
        tex.append(inPairs ? rules + "\n" : "");
        tex.append(line(columns.stream()
                        .skip(first)
                        .map(name ->
                                text(inPairs ? name.replaceFirst(".*: ", "").replace("iterations", "iter.") : name))))
                .append("\\midrule\n");
        String above = "";
        for (List<String> row : table.rows()) {
            if (inGroups && !row.get(0).equals(above)) {
                tex.append("\\addlinespace\\multicolumn{" + (columns.size() - 1) + "}{l}{\\textit{" + text(row.get(0))
                        + "}} \\\\\n");
            }
            tex.append(line(IntStream.range(first, row.size())
                    .mapToObj(j -> j < textColumns ? wrapped(row.get(j)) : cell(row.get(j)))));
            above = row.get(0);
        }
        return tex.append("\\bottomrule\n\\end{tabular}\n").toString();
    }

    private static String line(Stream<String> cells) {
        return cells.collect(Collectors.joining(" & ", "{}", " \\\\\n"));
    }

    /** Two columns for each series, in the legend's order. */
    static String data(Figure figure) {
        int rows = figure.series().stream()
                .mapToInt(series -> series.points().size())
                .max()
                .orElse(0);
        StringBuilder data =
                new StringBuilder(IntStream.rangeClosed(1, figure.series().size())
                        .mapToObj(i -> "x" + i + " y" + i)
                        .collect(Collectors.joining(" ", "", "\n")));
        IntStream.range(0, rows)
                .forEach(row -> data.append(figure.series().stream()
                        .map(series -> row < series.points().size()
                                ? series.points().get(row)[0] + " "
                                        + series.points().get(row)[1]
                                : "nan nan")
                        .collect(Collectors.joining(" ", "", "\n"))
                        .replace('E', 'e')));
        return data.toString();
    }

    /** A manuscript changes it through the style {@code resolvent}, and finds its data through the macro {@code resolventpath}. */
    static String plot(Figure figure, String dataFile) {
        boolean dots = figure.kind() == Figure.Kind.POINTS;
        StringBuilder tex = new StringBuilder(
                        "\\providecommand{\\resolventpath}{}\\providecommand{\\resolventlegend}[1]{#1}%\n\\begin{tikzpicture}\n\\begin{axis}[")
                .append("title={" + text(figure.title()) + "}, xlabel={"
                        + text(figure.x().name()) + "}, ylabel={"
                        + text(figure.y().name()) + "},\n")
                .append(figure.x().log() ? "xmode=log, log basis x=2, xmin=1, " : "xmin=0, ")
                .append(figure.y().log() ? "ymode=log, " : "")
                .append(figure.kind() == Figure.Kind.STEPS ? "ymin=-0.03, ymax=1.03, enlarge x limits=false, " : "")
                .append("grid=major, grid style={gray!20}, filter discard warning=false,\n")
                .append(
                        "scaled ticks=false, xticklabel style={/pgf/number format/.cd, fixed, precision=4, 1000 sep={}},\n")
                .append(
                        "legend cell align=left, legend style={at={(0.5,-0.2)}, anchor=north, draw=none}, resolvent/.try]\n");
        for (int i = 0; i < figure.series().size(); i++) {
            Figure.Series series = figure.series().get(i);
            String marks = Arrays.stream(Style.marked(figure, series))
                    .mapToObj(index -> Integer.toString(index + 1))
                    .collect(Collectors.joining(","));
            tex.append("\\addplot[" + pen(figure, series))
                    .append(dots ? "" : ", mark indices={" + marks + "},\n  legend image post style={mark indices={2}}")
                    .append("] table[x=x" + (i + 1) + ", y=y" + (i + 1) + "] {\\resolventpath " + dataFile + "};\n")
                    .append("\\resolventlegend{\\addlegendentry{{}" + text(series.name()) + "}}\n");
        }
        return tex.append("\\end{axis}\n\\end{tikzpicture}%\n").toString();
    }

    private static String pen(Figure figure, Figure.Series series) {
        Style style = Style.of(figure, series);
        byte[] rgb = HexFormat.of().parseHex(style.colour().substring(1));
        String colour = "color={rgb,255:red," + (rgb[0] & 0xff) + ";green," + (rgb[1] & 0xff) + ";blue,"
                + (rgb[2] & 0xff) + "}, ";
        if (figure.kind() == Figure.Kind.POINTS) {
            return colour
                    + (series.colour() == 0
                            ? "only marks, mark=o, mark size=2pt"
                            : "only marks, mark=*, mark size=0.6pt");
        }
        String dashes = IntStream.range(0, style.dash().size())
                .mapToObj(d -> (d % 2 == 0 ? "on " : "off ") + style.dash().get(d) / 2.0 + "pt")
                .collect(Collectors.joining(" "));
        return colour + "semithick, " + (dashes.isEmpty() ? "" : "dash pattern=" + dashes + ", ") + "mark="
                + style.marker().pgf() + ", mark options={solid}";
    }

    /** A legend for several panels, which wraps like text. */
    static String legend(Figure figure) {
        return figure.series().stream()
                .map(series -> "\\resolventkey{" + pen(figure, series) + "}{" + text(series.name()) + "}\n")
                .collect(Collectors.joining("", "\\par\\smallskip\n", ""));
    }
}
