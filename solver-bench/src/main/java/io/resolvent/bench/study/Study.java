package io.resolvent.bench.study;

import io.resolvent.bench.data.Documents;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.study.store.Migrations;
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
 * @param code identifies the code and the limits, so that a study file reuses only results that would come out the same
 * @param entrants the methods that the user chose; empty if the profile chose them
 */
public record Study(
        int version,
        String plan,
        boolean complete,
        String code,
        Shard shard,
        Map<String, String> machine,
        List<Label> entrants,
        List<Cell> cells,
        List<Trial> trials,
        List<Pairing> pairings,
        List<CostMap> maps,
        List<Picture> pictures) {
    public static final int VERSION = 3;
    public static final String FILE = "study.json";

    /**
     * A family and size that is finished.
     *
     * @param tunedHere whether the tuned parameters were found at this size
     * @param cutShort whether its share of the budget ran out before every solve was made
     * @param options those of a problem from files
     * @param leftOut why each method that does not apply does not
     */
    public record Cell(
            String problem,
            String size,
            boolean fromFiles,
            boolean tunedHere,
            boolean cutShort,
            Map<String, String> options,
            Map<String, String> leftOut) {}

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
            return outcomes.stream().filter(Outcome::arrived).toList();
        }

        public Trial with(List<Outcome> changed) {
            return new Trial(problem, size, method, changed, unsettled);
        }
    }

    /** An inertial method and its twin. */
    public record Pairing(String problem, String size, ParameterSource tier, String method, String twin) {}

    /** The contraction method's cost, as triples (alpha, gamma, evaluations), with 0 where it did not converge. */
    public record CostMap(String problem, String size, List<double[]> cells) {}

    /** A solution beside the signal or image that it should recover; the width is 0 for a signal. In a user's case, each method has its own solution. */
    public record Picture(
            String problem, String size, int width, double[] truth, double[] observed, double[] solution) {}

    static Study read(Path file) {
        try {
            return parse(file);
        } catch (InputException damaged) {
            throw new IllegalArgumentException(
                    damaged.getMessage() + ". To go on, run again with another --out, or move the file away:"
                            + " report then makes what it can of " + Studies.RESULTS + " alone",
                    damaged);
        }
    }

    private static Study parse(Path file) {
        return Json.convert(file, Migrations.toLatest(Documents.json(file)), Study.class, VERSION);
    }

    static Study begin(String plan, String code, Shard shard, Map<String, String> machine, List<Label> entrants) {
        return new Study(
                VERSION,
                plan,
                false,
                code,
                shard,
                machine,
                entrants,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    Study completed() {
        return new Study(version, plan, true, code, shard, machine, entrants, cells, trials, pairings, maps, pictures);
    }

    public Optional<Trial> trial(String problem, String size, String method) {
        return trials.stream().filter(trial -> trial.is(problem, size, method)).findFirst();
    }
}
