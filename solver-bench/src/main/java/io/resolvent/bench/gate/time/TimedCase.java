package io.resolvent.bench.gate.time;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.PaperMethod;
import io.resolvent.kernel.KernelPath;
import io.resolvent.kernel.internal.Active;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One of our own benchmarks with its JMH parameters, small enough to run many times within a turn. */
public record TimedCase(String benchmark, Map<String, String> params, boolean byDefault) {
    private static final List<String> DEFAULT_PASSES =
            List.of("dot", "softThreshold", "simplex", "correction", "otherPasses", "response", "imageStep");
    private static final List<String> OTHER_PASSES =
            List.of("norm", "box", "orthant", "ball", "halfSpace", "l1Ball", "inertialStep", "differences");

    /** With the solves below, one family for each kind of problem. */
    private static final List<String> DEFAULT_FAMILIES =
            List.of("logistic", "harker-pang", "split", "composite", "denoise");

    /** Those of a catalogue, on the kernels that a JVM with these flags chooses. */
    public static List<TimedCase> all(Catalog catalog, List<String> flags) {
        String forced = "-D" + Active.PROPERTY + "=";
        String kernels = flags.stream()
                .filter(flag -> flag.startsWith(forced))
                .map(flag -> flag.substring(forced.length()))
                .reduce(KernelPath.active().toString(), (earlier, later) -> later);
        return all(catalog).stream().map(each -> each.on(kernels)).toList();
    }

    private TimedCase on(String kernels) {
        Map<String, String> more = new TreeMap<>(params);
        more.put("kernels", kernels);
        return new TimedCase(benchmark, more, byDefault);
    }

    private static List<TimedCase> all(Catalog catalog) {
        List<TimedCase> cases = new ArrayList<>();
        for (String name : List.of("multiply", "multiplyAdjoint", "gradient", "sparseGradient", "gram")) {
            cases.add(kernel("MatrixBench." + name, "120x512", true));
            // This size lives in the cache that cores share, so its time is noisier.
            cases.add(kernel("MatrixBench." + name, "512x1024", false));
        }
        cases.add(kernel("MatrixBench.multiplyTiny", "120x512", true));
        cases.add(kernel("MatrixBench.gradientAtSparsePoint", "512x1024", false));
        DEFAULT_PASSES.forEach(name -> cases.add(kernel("VectorBench." + name, "4096", true)));
        OTHER_PASSES.forEach(name -> cases.add(kernel("VectorBench." + name, "4096", false)));
        cases.add(solve("lasso", "60x256", "auto", true));
        cases.add(solve("lasso", "60x256", "fista", true));
        cases.add(solve("harker-pang", "50", "tseng-adaptive:alpha1=0.01,alpha2=0.02", true));
        cases.add(solve("harker-pang", "50", "contraction:gamma=1,alpha=0.28", true));
        cases.add(solve("game", "20", "auto", true));
        cases.add(solve("split", "40x60", "mann-split", true));
        Stream.of("JobBench.path", "JobBench.program", "ReadBench.csv", "ReadBench.otherFormats")
                .forEach(name -> cases.add(new TimedCase(name, Map.of(), true)));
        for (PaperMethod paper : PaperMethod.values()) {
            for (String size : paper.sizes) {
                for (PaperMethod.Inertia inertia : PaperMethod.Inertia.values()) {
                    cases.add(new TimedCase(
                            "InertiaBench." + paper.benchmark(),
                            Map.of("size", size, "inertia", inertia.name()),
                            size.equals(paper.sizes.get(0))
                                    && inertia
                                            == (paper == PaperMethod.ZHANG_DONG_CHEN
                                                    ? PaperMethod.Inertia.auto
                                                    : PaperMethod.Inertia.paper)));
                }
            }
        }

        for (Family family : catalog.families()) {
            cases.add(solve(
                    family.name(),
                    family.sizes().get(0),
                    "auto",
                    DEFAULT_FAMILIES.contains(family.name())
                            || catalog.plugins().families().contains(family)));
        }
        catalog.methods().stream()
                .filter(method -> !method.isBuiltIn())
                .forEach(method ->
                        cases.add(solve("lasso", "60x256", method.published().toString(), true)));
        return cases;
    }

    private static TimedCase kernel(String name, String size, boolean byDefault) {
        return new TimedCase(name, Map.of("size", size), byDefault);
    }

    private static TimedCase solve(String problem, String size, String method, boolean byDefault) {
        return new TimedCase(
                "SolveBench.solve",
                Map.of("problem", problem, "size", size, "method", method, "seeds", "1"),
                byDefault);
    }

    public String id() {
        return Stream.concat(
                        Stream.of(benchmark),
                        Stream.of("problem", "size", "method", "inertia")
                                .filter(params::containsKey)
                                .map(params::get))
                .collect(Collectors.joining(" "));
    }
}
