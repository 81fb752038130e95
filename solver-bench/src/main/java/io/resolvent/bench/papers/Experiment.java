package io.resolvent.bench.papers;

import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.results.Table;
import java.util.ArrayList;
import java.util.List;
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
        Table seconds = new Table(
                title + ": CPU time",
                Stream.of(List.of("Paper / ours"), methods, List.of("Order"))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
        for (Row row : times) {
            List<String> cells = new ArrayList<>(List.of(row.label()));
            for (int i = 0; i < row.ours().length; i++) {
                cells.add((row.printed().length == 0 ? "-" : Table.duration(row.printed()[i])) + " / "
                        + Table.duration(row.ours()[i]));
            }
            String order = row.printed().length > 0 && ranksAlike(row) ? "same" : "differs";
            cells.add(row.printed().length == 0 ? "nothing printed" : order);
            seconds.rows().add(cells);
        }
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
        Table table = new Table(
                title + ": " + verdict(rows),
                Stream.of(Stream.of("Paper / ours"), methods.stream(), Stream.of("Verdict"))
                        .flatMap(cells -> cells)
                        .toArray(String[]::new));
        for (Row row : rows) {
            Stream<String> cells = IntStream.range(0, row.ours().length)
                    .mapToObj(i ->
                            (row.printed().length == 0 ? "-" : show(row.printed()[i])) + " / " + show(row.ours()[i]));
            table.add(Stream.of(Stream.of(row.label()), cells, Stream.of(verdict(List.of(row))))
                    .flatMap(part -> part)
                    .toArray());
        }
        return table;
    }

    private static String show(double value) {
        return Double.isNaN(value) ? "not reached" : Table.number(value == Math.rint(value) ? "%.0f" : "%.6e", value);
    }
}
