package io.resolvent.bench.catalog;

import io.resolvent.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Seeded test problems in several sizes. A plug-in is a public class that implements this, with a no-argument constructor. */
public interface Family {
    String name();

    /** From smallest to largest. */
    List<String> sizes();

    /** The same size and seed must give the same problem. */
    Problem create(String size, long seed);

    default String description() {
        return "a plug-in";
    }

    /** The certificate that every method must reach. */
    default double tolerance() {
        return 1e-6;
    }

    /** The signal or image that the data were made from, to be shown beside the solution; empty if there is none. */
    default double[] truth(String size, long seed) {
        return new double[0];
    }

    /** The width of a solution that is an image, or 0. */
    default int imageWidth(String size) {
        return 0;
    }

    /** The solutions that are known exactly, from which a study measures the error; none if none is. */
    default List<double[]> solutions(String size, long seed) {
        return List.of();
    }

    /** The spoilt image that is to be restored, to be shown beside the results; empty if there is none. */
    default double[] observed(String size, long seed) {
        return new double[0];
    }

    /** Measures of an answer that a study records along the way, by name, beside the built-in ones. */
    default Map<String, ToDoubleFunction<double[]>> measures(String size, long seed) {
        return Map.of();
    }
}
