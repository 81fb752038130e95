package io.resolvent.bench.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.data.Documents;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.worker.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a run knows beyond JMH's timings: failures, curves, pairs and the machine. It is stored as study.json.
 *
 * @param plan identifies what was asked for, so that only the same run resumes
 */
public record Study(
        int version,
        String plan,
        boolean complete,
        Shard shard,
        Map<String, String> machine,
        List<Cell> cells,
        List<Trial> trials,
        List<Pairing> pairings,
        List<CostMap> maps,
        List<Picture> pictures) {
    public static final int VERSION = 2;
    public static final String FILE = "study.json";

    /**
     * A family and size that is finished.
     *
     * @param tunedHere whether the tuned parameters were found at this size
     * @param cutShort whether its share of the budget ran out before every solve was made
     */
    public record Cell(String problem, String size, boolean fromFiles, boolean tunedHere, boolean cutShort) {}

    /**
     * One method on the instances of one family and size. The first outcome holds the curve.
     *
     * @param unsettled whether its timing ended with a wide interval, or with times still falling
     */
    public record Trial(String problem, String size, String method, List<Outcome> outcomes, boolean unsettled) {
        public Trial {
            Require.that(!outcomes.isEmpty(), "a trial needs an outcome");
        }

        public boolean is(String otherProblem, String otherSize, String otherMethod) {
            return problem.equals(otherProblem) && size.equals(otherSize) && method.equals(otherMethod);
        }

        public List<Outcome> solved() {
            return outcomes.stream().filter(Outcome::converged).toList();
        }
    }

    /** An inertial method and its twin. */
    public record Pairing(String problem, String size, Tier tier, String method, String twin) {}

    /** The contraction method's cost, as triples (alpha, gamma, evaluations), with 0 where it did not converge. */
    public record CostMap(String problem, String size, List<double[]> cells) {}

    /** A solution beside the signal or image that it should recover; the width is 0 for a signal. */
    public record Picture(String problem, String size, int width, double[] truth, double[] solution) {}

    /** Version 1 had no cells, and marked no timing. */
    static Study read(Path file) {
        try {
            return parse(file);
        } catch (InputException damaged) {
            throw new IllegalArgumentException(
                    damaged.getMessage() + ". To go on, run again with another --out, or move the file away:"
                            + " report then makes what it can of " + Evidence.RESULTS + " alone",
                    damaged);
        }
    }

    private static Study parse(Path file) {
        JsonNode tree = Documents.json(file);
        if (tree instanceof ObjectNode old && tree.path("version").asInt() == 1) {
            old.put("version", 2).putArray("cells");
            old.path("trials").valueStream().filter(JsonNode::isObject).forEach(trial -> ((ObjectNode) trial)
                    .put("unsettled", false));
        }
        return Json.convert(file, tree, Study.class, VERSION);
    }

    static Study begin(String plan, Shard shard, Map<String, String> machine) {
        return new Study(
                VERSION,
                plan,
                false,
                shard,
                machine,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    Study completed() {
        return new Study(version, plan, true, shard, machine, cells, trials, pairings, maps, pictures);
    }

    public Optional<Trial> trial(String problem, String size, String method) {
        return trials.stream().filter(trial -> trial.is(problem, size, method)).findFirst();
    }
}
