package io.resolvent.bench.catalog;

import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.posing.Quality;
import io.resolvent.bench.support.Vectors;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Model;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A family's instance, in the shape of a problem that was read from files. */
public final class Generated {
    private Generated() {}

    public static ProblemFiles.Loaded load(Family family, String size, long seed) {
        Problem problem = family.create(size, seed);
        Model model = problem.open(null);
        int length = model.solution(model.defaultStart()).length;
        double[] truth = family.truth(size, seed);
        int width = family.imageWidth(size);
        List<double[]> solutions = family.solutions(size, seed);
        return new ProblemFiles.Loaded(
                List.of(problem), length, List.of(), List.of(), Math.max(width, 1), false, truth, x -> {
                    Map<String, Double> measures =
                            new TreeMap<>(truth.length == x.length ? Quality.of(x, truth, width) : Map.of());
                    solutions.forEach(solution -> measures.merge("error", Vectors.distance(x, solution), Math::min));
                    return measures;
                });
    }
}
