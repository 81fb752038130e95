package io.resolvent.bench.gate;

import io.resolvent.bench.results.Table;
import java.util.List;

/**
 * Where a regression's time went.
 *
 * @param methods those whose bytecode changed and that a profile saw, with the greatest rise first
 */
public record Explanation(String benchmark, List<Suspect> methods, String note) {
    /** The time in a method and in the unchanged code that it calls. Both figures are shares of the baseline's whole time, or for allocation, bytes. */
    public record Suspect(String method, double before, double after) {}

    Table table() {
        boolean isOfBytes = benchmark.endsWith(Finding.ALLOCATION);
        double unit = isOfBytes ? 1 : 100;
        Table table = new Table(
                "Why " + benchmark
                        + (isOfBytes ? " rose, in bytes an operation" : " is slower, in percent of its old time"),
                "Changed method",
                "Before",
                "After",
                "Rise");
        methods.forEach(suspect -> table.add(
                suspect.method,
                Table.number("%.1f", unit * suspect.before),
                Table.number("%.1f", unit * suspect.after),
                Table.number("%+.1f", unit * (suspect.after - suspect.before))));
        return table;
    }
}
