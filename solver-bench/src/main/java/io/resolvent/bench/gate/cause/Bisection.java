package io.resolvent.bench.gate.cause;

import io.resolvent.bench.gate.build.Baselines;
import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.gate.build.Commits;
import io.resolvent.bench.gate.change.Difference;
import io.resolvent.bench.gate.change.Unchanged;
import io.resolvent.bench.gate.time.BuildSampler;
import io.resolvent.bench.gate.time.Sampler;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Ratio;
import io.resolvent.bench.results.Recorded;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the first slow commit by halving. The size of the slowdown is known, so each step need only tell a commit that has it
 * from one that has none, which takes far fewer pairs than a verdict.
 */
public final class Bisection {
    /** Wald's sequential test ends once one answer is this many times as likely as the other. */
    private static final double ODDS = 1000;

    /** One pair may be wild, so none decides alone. */
    private static final int LEAST_PAIRS = 2;

    private static final int MOST_PAIRS = 9;

    /** The few pairs behind a verdict can understate the noise, so it is taken as no less than this share of the slowdown. */
    private static final double LEAST_NOISE = 0.2;

    /** The first slow commit, which is empty if there is none, and a sentence about it. */
    public record Answer(String commit, String sentence) {}

    private final Commits commits;
    private final Build baseline;
    private final Function<Build, BuildSampler> againstBaseline;
    private final Setback setback;
    private final Sampler.Match benchmark;
    private final double slowdown;
    private final double noise;
    private final Consumer<String> log;
    private Build fast;
    private Build slow;

    public Bisection(
            Baselines builds, Function<Build, BuildSampler> againstBaseline, Setback setback, Consumer<String> log) {
        Ratio ratio = setback.ratio();
        commits = Objects.requireNonNull(builds.commits());
        baseline = builds.baseline();
        this.againstBaseline = againstBaseline;
        this.setback = setback;
        benchmark = setback.benchmark();
        this.log = log;
        slowdown = ratio.log();
        noise = Math.max(ratio.standardError() * Math.sqrt(ratio.degreesOfFreedom() + 1), LEAST_NOISE * slowdown);
        fast = baseline;
        slow = builds.candidate();
    }

    public Answer run() {
        List<String> all = commits.sinceBaseline();
        // The place after the last commit stands for a candidate that is not HEAD.
        return search(all, commits.candidateIsHead() && !all.isEmpty() ? all.size() - 1 : all.size());
    }

    private Answer search(List<String> all, int knownSlow) {
        int firstSlow = knownSlow;
        int lastFast = -1;
        List<Integer> open =
                new ArrayList<>(IntStream.range(0, firstSlow).boxed().toList());
        while (!open.isEmpty()) {
            int middle = open.remove(open.size() / 2);
            Optional<Boolean> isSlow = test(all.get(middle));
            if (isSlow.isPresent()) {
                firstSlow = isSlow.get() ? middle : firstSlow;
                lastFast = isSlow.get() ? lastFast : middle;
                open.removeIf(place -> place > middle == isSlow.get());
            }
        }
        String skipped = all.subList(lastFast + 1, firstSlow).stream()
                .map(Recorded::brief)
                .collect(Collectors.joining(", "));
        String doubt = skipped.isEmpty()
                ? ""
                : " Just before it, " + skipped + " could not be built or run, and may be the cause.";
        List<String> branch =
                firstSlow == all.size() || !skipped.isEmpty() ? List.of() : commits.mergedBy(all.get(firstSlow));
        if (!branch.isEmpty()) {
            // If no commit of the branch is slow by itself, the merge is to blame.
            Answer within = search(branch, branch.size());
            if (!within.commit.isEmpty()) {
                return within;
            }
        }
        return firstSlow == all.size()
                ? new Answer("", setback.symptom() + " only in the candidate, which differs from every commit." + doubt)
                : new Answer(
                        all.get(firstSlow),
                        "The first commit in which " + setback.symptom() + " is " + commits.describe(all.get(firstSlow))
                                + "." + doubt);
    }

    /** Whether a commit is slow; nothing if it cannot be tried. */
    private Optional<Boolean> test(String commit) {
        try {
            Build build = commits.build(commit, "commit");
            try (BuildSampler sampler = againstBaseline.apply(build)) {
                List<String> ids = sampler.list(false, Pattern.compile(""));
                String id = ids.contains(benchmark.after()) ? benchmark.after() : benchmark.before();
                Require.that(ids.contains(id), "it has no such benchmark");
                boolean likeFast = isLike(fast, sampler, id);
                boolean likeSlow = !likeFast && isLike(slow, sampler, id);
                boolean isSlow =
                        likeSlow || (!likeFast && timesSlow(sampler, new Sampler.Match(benchmark.before(), id)));
                log.accept(commits.describe(commit) + (isSlow ? " has" : " does not have") + " the regression"
                        + (likeFast || likeSlow ? ", since it loads the same bytes as one that was judged so" : ""));
                fast = isSlow ? fast : build;
                slow = isSlow ? build : slow;
                return Optional.of(isSlow);
            }
        } catch (WrongInput | Child.Lost | Sampler.Failure e) {
            log.accept("Skipping " + commits.describe(commit) + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    private static boolean isLike(Build known, BuildSampler sampler, String id) {
        return Unchanged.among(List.of(id), new Difference(known, sampler.build(false)), sampler, 1)
                .contains(id);
    }

    private boolean timesSlow(Sampler sampler, Sampler.Match match) {
        if (setback.isOfRareCost()) {
            sampler.lengthenTurns(match);
        }
        double logOdds = 0;
        for (int pair = 1; pair <= LEAST_PAIRS || (pair <= MOST_PAIRS && Math.abs(logOdds) < Math.log(ODDS)); pair++) {
            // A wild pair counts for no more than a plain one, so two that disagree cancel.
            double logRatio =
                    Math.max(0, Math.min(setback.logRatioIn(sampler.sample(match, pair, slowdown / 5)), slowdown));
            logOdds += slowdown * (logRatio - slowdown / 2) / (noise * noise);
        }
        return logOdds > 0;
    }
}
