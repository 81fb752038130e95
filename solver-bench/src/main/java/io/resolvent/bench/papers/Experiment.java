package io.resolvent.bench.papers;

import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.results.Cell;
import io.resolvent.bench.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One table of a paper: its iteration counts and ours, and the same for the seconds of processor time. NaN means that a run did not reach its stopping test. */
public record Experiment(
        String id,
        String title,
        String setup,
        List<String> methods,
        List<Row> rows,
        List<Row> times,
        List<Figure> figures) {
    /** A row with no printed figures has an empty array for them. */
    public record Row(String label, double[] printed, double[] ours) {}

    Experiment(String id, String title, String setup, String... methods) {
        this(id, title, setup, List.of(methods), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    void add(String label, List<Trace> traces, double... printed) {
        add(label, traces, Trace::count, printed);
    }

    /** The times of the latest row. */
    void time(List<Trace> traces, double... printed) {
        times.add(new Row(
                rows.get(rows.size() - 1).label(),
                printed,
                traces.stream().mapToDouble(Trace::seconds).toArray()));
    }

    /** The counts, and then the times if there are any. Those come from different machines, so only their order is judged. */
    public List<Table> tables() {
        Table seconds = table(
                title + ": CPU time",
                times,
                Cell::time,
                "Order",
                row -> row.printed().length == 0 ? "nothing printed" : ranksAlike(row) ? "same" : "differs");
        return times.isEmpty() ? List.of(table()) : List.of(table(), seconds);
    }

    void add(String label, List<Trace> traces, ToDoubleFunction<Trace> measure, double... printed) {
        rows.add(new Row(label, printed, traces.stream().mapToDouble(measure).toArray()));
    }

    void plot(String label, String error, List<Trace> traces) {
        plot(label, error, methods, traces);
    }

    void plot(String label, String error, List<String> names, List<Trace> traces) {
        List<Figure.Series> series = IntStream.range(0, traces.size())
                .mapToObj(i ->
                        new Figure.Series(names.get(i), i, false, traces.get(i).errors()))
                .toList();
        figures.add(new Figure(
                Figure.Kind.LINES,
                label,
                List.of(label),
                Figure.Axis.linear("iteration"),
                Figure.Axis.log(error),
                series));
    }

    void plotSignals(String label, double[] original, double[] recovered) {
        figures.add(Figure.signals(label, List.of(label), original, recovered));
    }

    /** Matches within 2%; has the same ranking if each strict order in a printed row is ours too; or differs. */
    public static String verdict(List<Row> rows) {
        List<Row> printed =
                rows.stream().filter(row -> row.printed().length > 0).toList();
        if (printed.isEmpty()) {
            return "nothing printed";
        }
        if (printed.stream().allMatch(row -> IntStream.range(0, row.ours().length)
                .allMatch(i -> Math.abs(row.ours()[i] / row.printed()[i] - 1) <= 0.02))) {
            return "matches";
        }
        return printed.stream().allMatch(Experiment::ranksAlike) ? "same ranking" : "differs";
    }

    private static boolean ranksAlike(Row row) {
        int n = row.ours().length;
        return n > 1
                && IntStream.range(0, n * n)
                        .allMatch(k ->
                                row.printed()[k / n] >= row.printed()[k % n] || row.ours()[k / n] < row.ours()[k % n]);
    }

    public Table table() {
        return table(title + ": " + verdict(rows), rows, Experiment::show, "Verdict", row -> verdict(List.of(row)));
    }

    private Table table(
            String heading, List<Row> some, DoubleFunction<Cell> shown, String last, Function<Row, String> judged) {
        Table table = new Table(heading, "Case");
        methods.forEach(method -> table.addColumns(method, "paper", "ours"));
        table.addColumns("", last);
        some.forEach(row -> table.add(
                row.label(),
                IntStream.range(0, row.ours().length)
                        .boxed()
                        .flatMap(i -> Stream.of(
                                row.printed().length == 0 ? Cell.NONE : shown.apply(row.printed()[i]),
                                shown.apply(row.ours()[i]))),
                judged.apply(row)));
        return table;
    }

    private static Cell show(double value) {
        return Double.isNaN(value)
                ? Cell.of("not reached")
                : Cell.number(value == Math.rint(value) ? "%.0f" : "%.6e", value);
    }
}
