package io.resolvent.bench.catalog;

import io.resolvent.bench.formula.FormulaFile;
import io.resolvent.bench.formula.TestProblem;
import io.resolvent.problem.Problem;
import java.util.List;
import java.util.stream.Stream;

/** A family that a file of formulas defines. */
record FormulaFamily(TestProblem source) implements Family {
    @Override
    public String name() {
        return source.name;
    }

    @Override
    public List<String> sizes() {
        return source.sizes.stream().map(String::valueOf).toList();
    }

    TestProblem.Drawn draw(String size, long seed) {
        return source.draw(FormulaFile.size(size), seed);
    }

    @Override
    public Problem create(String size, long seed) {
        return draw(size, seed).problem();
    }

    @Override
    public String description() {
        return "a formula";
    }

    @Override
    public List<double[]> solutions(String size, long seed) {
        return Stream.of(draw(size, seed).solution())
                .filter(solution -> solution.length > 0)
                .toList();
    }
}
