package io.resolvent.bench.data.format;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.bench.data.values.ProgramFile;
import io.resolvent.bench.data.values.Triplets;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import io.resolvent.bench.support.Names;
import io.resolvent.linear.Matrix;
import io.resolvent.program.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the lines of an MPS file mean, gathered into a program. */
final class MpsModel {
    /** By convention, a bound of this size is none. */
    private static final double INFINITE = 1e20;

    /** A fault of the line being read, whose number the reader adds. */
    static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Fault(String cause) {
            super(cause);
        }
    }

    private static final class Row {
        final char type;

        /** Its place among the constraints, or −1 for the objective and other free rows. */
        final int index;

        double side = Double.NaN;
        double range = Double.NaN;

        Row(char type, int index) {
            this.type = type;
            this.index = index;
        }
    }

    private static final class Column {
        final int index;
        double cost;
        double low = Double.NaN;
        double high = POSITIVE_INFINITY;
        long boundLine;
        long quadraticLine;

        Column(int index) {
            this.index = index;
        }
    }

    /** Each of these is compared with every column. */
    private static final int MOST_SUSPECTS = 10;

    private record Place(String first, String second) {}

    private record Curvature(double value, long line) {}

    private final Path file;
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final List<String> constraints = new ArrayList<>();
    private final Set<Place> filled = new HashSet<>();
    private final Map<Place, Curvature> quadratic = new LinkedHashMap<>();
    private final Triplets entries = new Triplets();
    private @Nullable String objective;
    private boolean maximises;
    /** How many of the columns the COLUMNS section named. */
    private int declared;

    MpsModel(Path file) {
        this.file = file;
    }

    void maximise(boolean upwards) {
        maximises = upwards;
    }

    void nameObjective(String name) {
        objective = name;
    }

    boolean isObjective(String row) {
        return row.equals(objective);
    }

    boolean hasRow(String name) {
        return rows.containsKey(name);
    }

    boolean hasColumn(String name) {
        return columns.containsKey(name);
    }

    private static void require(boolean holds, Supplier<String> otherwise) {
        if (!holds) {
            throw new Fault(otherwise.get());
        }
    }

    private static <T> T find(Map<String, T> known, String kind, String name) {
        T found = known.get(name);
        if (found == null) {
            throw new Fault("unknown " + kind + " " + InputException.quote(name));
        }
        return found;
    }

    void addRow(String type, String name) {
        require(type.matches("[NLGE]"), () -> InputException.quote(type) + " is not a type of row");
        boolean free = type.equals("N");
        require(
                rows.put(name, new Row(type.charAt(0), free ? -1 : constraints.size())) == null,
                () -> "the row " + InputException.quote(name) + " is declared twice");
        if (!free) {
            constraints.add(name);
        } else if (objective == null) {
            objective = name;
        }
    }

    /** Pyomo and OR-Tools leave a column out of COLUMNS if it has no linear term, so any section may be the first to name it. */
    private Column column(String name) {
        return columns.computeIfAbsent(name, unused -> new Column(columns.size()));
    }

    void addEntry(String columnName, String rowName, double value) {
        Row row = find(rows, "row", rowName);
        Column column = column(columnName);
        declared = columns.size();
        require(
                filled.add(new Place(columnName, rowName)),
                () -> InputException.quote(columnName) + " has two entries in the row "
                        + InputException.quote(rowName));
        Limits.requireSparse(file, rows.size(), columns.size(), 10.0 * filled.size());
        if (row.index >= 0) {
            entries.add(row.index, column.index, value);
        } else if (isObjective(rowName)) {
            column.cost = value;
        }
    }

    private static double orInfinite(double value) {
        return Math.abs(value) >= INFINITE ? Math.copySign(POSITIVE_INFINITY, value) : value;
    }

    void setRightSide(String name, double value) {
        Row row = find(rows, "row", name);
        require(Double.isNaN(row.side), () -> InputException.quote(name) + " has two right-hand sides");
        row.side = orInfinite(value);
        require(
                Double.isFinite(row.side) || row.type == (value > 0 ? 'L' : 'G'),
                () -> "no number meets the infinite right-hand side of " + InputException.quote(name));
    }

    void setRange(String name, double value) {
        Row row = find(rows, "row", name);
        require(Double.isNaN(row.range), () -> InputException.quote(name) + " has two ranges");
        row.range = orInfinite(value);
    }

    void setBound(String type, String name, double value, long line) {
        Column column = column(name);
        column.boundLine = line;
        column.low = switch (type) {
            case "LO", "FX" -> orInfinite(value);
            case "MI", "FR" -> NEGATIVE_INFINITY;
            default -> column.low;
        };
        column.high = switch (type) {
            case "UP", "FX" -> orInfinite(value);
            case "PL", "FR" -> POSITIVE_INFINITY;
            default -> column.high;
        };
    }

    /** An entry of one triangle stands for its mirror image too. */
    void addQuadratic(String first, String second, double value, boolean triangle, long line) {
        for (String name : List.of(first, second)) {
            Column column = column(name);
            column.quadraticLine = column.quadraticLine == 0 || first.equals(second) ? line : column.quadraticLine;
        }
        require(
                quadratic.put(new Place(first, second), new Curvature(value, line)) == null,
                () -> "the entry of Q for " + InputException.quote(first) + " and " + InputException.quote(second)
                        + " is given twice" + (triangle ? "; QUADOBJ holds one triangle, QMATRIX both" : ""));
        if (triangle) {
            quadratic.put(new Place(second, first), new Curvature(value, line));
        }
    }

    /** A column that has nothing but a bound changes nothing, so that bound may be meant for one of a like name that has none. */
    private void refuseMisspeltBounds(List<String> names) {
        List<String> withoutBounds = names.stream()
                .limit(declared)
                .filter(name -> column(name).boundLine == 0)
                .toList();
        Set<String> curved = quadratic.keySet().stream().map(Place::first).collect(Collectors.toSet());
        for (String name : names.stream()
                .skip(declared)
                .filter(name -> !curved.contains(name))
                .limit(MOST_SUSPECTS)
                .toList()) {
            withoutBounds.stream()
                    .filter(other -> Names.slips(name, other) <= 1)
                    .findFirst()
                    .ifPresent(other -> {
                        throw new InputException(
                                file,
                                column(name).boundLine,
                                1,
                                InputException.quote(name) + " has nothing but a bound, which may be meant for "
                                        + InputException.quote(other) + "; mend the name, or list it under COLUMNS");
                    });
        }
    }

    ProgramFile finish(Consumer<String> log) {
        if (columns.isEmpty()) {
            throw new InputException(file, "it has no columns");
        }
        if (objective != null && (!hasRow(objective) || find(rows, "row", objective).index >= 0)) {
            throw new InputException(
                    file, "OBJNAME names " + InputException.quote(objective) + ", which is not a row of type N");
        }
        columns.forEach((name, column) -> settleBounds(name, column, log));
        List<String> names = List.copyOf(columns.keySet());
        refuseMisspeltBounds(names);
        if (declared < names.size()) {
            log.accept((names.size() - declared) + " column(s), first " + InputException.quote(names.get(declared))
                    + ", are not under COLUMNS, so they are in no row");
        }
        double[] costs = ofColumns(column -> column.cost);
        double[] low = ofColumns(column -> column.low);
        double[] high = ofColumns(column -> column.high);
        double[] rowLow = ofConstraints(-1);
        double[] rowHigh = ofConstraints(1);
        double constant = objective == null ? 0 : 0 - side(find(rows, "row", objective));
        Matrix a = constraints.isEmpty() ? null : entries.toMatrix(constraints.size(), names.size(), 0);
        Matrix q = quadratic.isEmpty() ? null : curvature();
        log.accept("Read " + file + ": " + constraints.size() + " x " + names.size() + ", a "
                + (q == null ? "linear" : "quadratic") + " program to " + (maximises ? "maximise" : "minimise"));
        Program program = (maximises ? Program.maximize(costs) : Program.minimize(costs))
                .withConstant(constant)
                .withBounds(low, high);
        program = a == null ? program : program.subjectTo(a, rowLow, rowHigh);
        try {
            program = q == null ? program : program.withQuadratic(q);
        } catch (Program.NotConvex e) {
            String name = names.get(e.column());
            throw new InputException(
                    file,
                    "line " + find(columns, "column", name).quadraticLine + ": the program is not convex: Q is not "
                            + (maximises ? "negative" : "positive") + " semidefinite, as shows at "
                            + InputException.quote(name));
        }

        return new ProgramFile(
                program, names, List.copyOf(constraints), maximises, constant, costs, q, a, rowLow, rowHigh, low, high);
    }

    private void settleBounds(String name, Column column, Consumer<String> log) {
        if (Double.isNaN(column.low) && column.high < 0) {
            log.accept(InputException.quote(name)
                    + " has a negative upper bound and no lower one, so it is taken to have none");
            column.low = NEGATIVE_INFINITY;
        }
        column.low = Double.isNaN(column.low) ? 0 : column.low;
        if (column.low > column.high || column.low == POSITIVE_INFINITY || column.high == NEGATIVE_INFINITY) {
            throw new InputException(
                    file,
                    "line " + column.boundLine + ": no number lies within the bounds of " + InputException.quote(name));
        }
    }

    private double[] ofColumns(ToDoubleFunction<Column> field) {
        return columns.values().stream().mapToDouble(field).toArray();
    }

    private static double side(Row row) {
        return Double.isNaN(row.side) ? 0 : row.side;
    }

    /** The lower bounds for a direction of −1, and the upper for +1. */
    private double[] ofConstraints(int direction) {
        return rows.values().stream()
                .filter(row -> row.index >= 0)
                .mapToDouble(row -> {
                    boolean open =
                            row.type == 'E' ? direction * row.range > 0 : row.type == (direction > 0 ? 'G' : 'L');
                    double width = Double.isNaN(row.range) ? POSITIVE_INFINITY : Math.abs(row.range);
                    return !open
                            ? side(row)
                            : Double.isFinite(side(row))
                                    ? side(row) + direction * width
                                    : direction * POSITIVE_INFINITY;
                })
                .toArray();
    }

    private Matrix curvature() {
        Triplets q = new Triplets();
        quadratic.forEach((place, entry) -> {
            Curvature mirror = quadratic.getOrDefault(new Place(place.second, place.first), new Curvature(0, 0));
            if (Math.abs(entry.value - mirror.value) > 1e-9 * Math.abs(entry.value)) {
                throw new InputException(
                        file, "line " + entry.line + ": QMATRIX must be symmetric; one triangle belongs in QUADOBJ");
            }
            q.add(find(columns, "column", place.first).index, find(columns, "column", place.second).index, entry.value);
        });
        return q.toMatrix(columns.size(), columns.size(), 0);
    }
}
