package io.resolvent.bench.limits;

import static org.hipparchus.fraction.BigFraction.ONE;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Proof;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.formula.Algorithm;
import io.resolvent.bench.formula.code.Steps;
import io.resolvent.bench.formula.syntax.Letters;
import io.resolvent.bench.limits.certificate.Assumptions;
import io.resolvent.bench.limits.certificate.Assumptions.Forward;
import io.resolvent.bench.limits.certificate.Certificate;
import io.resolvent.bench.limits.certificate.Checker;
import io.resolvent.bench.limits.certificate.Scheme;
import io.resolvent.bench.limits.search.GrowthCheck;
import io.resolvent.bench.limits.search.Lyapunov;
import io.resolvent.internal.WrongInput;
import io.resolvent.method.Method;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Monotonicity;
import io.resolvent.problem.Problem;
import io.resolvent.regression.Regression;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/** From a setting to a checked certificate. */
public final class Prover {
    /** Longer windows have not been seen to prove more. */
    private static final int LONGEST_WINDOW = 2;
    /** A study asks again for each seed and size. */
    private static final int MOST_KEPT = 10_000;

    private static final Map<List<Object>, Optional<Certificate>> KNOWN = new ConcurrentHashMap<>();

    private static final String DOUBLE_INERTIAL = "double-inertial";

    private Prover() {}

    /** A certificate that has passed the exact check, if the search finds one. */
    public static Optional<Certificate> certify(Scheme scheme, Assumptions assumptions) {
        if (KNOWN.size() > MOST_KEPT) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(
                List.of(scheme, assumptions),
                absent -> GrowthCheck.grows(scheme, assumptions)
                        ? Optional.empty()
                        : IntStream.rangeClosed(1, LONGEST_WINDOW)
                                .boxed()
                                .flatMap(window -> Lyapunov.search(scheme, assumptions, window).stream())
                                .filter(found -> Checker.fault(found).isEmpty())
                                .findFirst());
    }

    /** What shows that a setting converges on a problem. The class of a certificate is one that the problem declares. */
    public static Proof label(Catalog catalog, Setting setting, Method method, Problem problem) {
        if (method.isProved(problem)) {
            return Proof.PAPER;
        }
        // Davis and Yin's method takes a composite apart, which its formula does not state.
        boolean isTakenApart =
                baseOf(setting).equals("davis-yin") && !(problem instanceof Inclusion || problem instanceof Regression);
        if (problem.monotonicity() != Monotonicity.MONOTONE
                || !problem.isLipschitz()
                || isTakenApart
                || !isCovered(catalog, setting)) {
            return Proof.NONE;
        }
        double lipschitz = problem.lipschitz().orElse(Double.NaN);
        if (!Double.isFinite(lipschitz)) {
            return Proof.NONE;
        }
        Scheme scheme;
        try {
            scheme = scheme(catalog, setting, lipschitz > 0 ? new BigFraction(lipschitz) : ONE);
        } catch (NotCovered atThisL) {
            return Proof.NONE;
        }
        Forward f = lipschitz == 0
                ? Forward.ZERO
                : problem.structure().isCocoercive() ? Forward.COCOERCIVE : Forward.LIPSCHITZ;
        return scheme.callsF() == (f != Forward.ZERO)
                        && certify(scheme, new Assumptions(f, problem.hasSubdifferential()))
                                .isPresent()
                ? Proof.CERTIFICATE
                : Proof.NONE;
    }

    /** Whether the method takes a setting, and the theorem can speak of it. */
    public static boolean isCovered(Catalog catalog, Setting setting) {
        try {
            var unused = scheme(catalog, setting, ONE);
            return true;
        } catch (WrongInput refused) {
            return false;
        }
    }

    /** The name of the method whose formula states the step. */
    public static String baseOf(Setting setting) {
        return setting.name().equals(DOUBLE_INERTIAL)
                ? setting.keys().getOrDefault("base", "tseng-adaptive")
                : setting.name();
    }

    /** The step of a setting, where F has the given Lipschitz constant. It refuses what the theorem does not cover. */
    public static Scheme scheme(Catalog catalog, Setting setting, BigFraction lipschitz) {
        String name = baseOf(setting);
        Algorithm algorithm = catalog.formula(name)
                .orElseThrow(() -> new NotCovered("prove reads a method's step from its formula, and " + name
                        + " has none with constant coefficients"));
        var unused = catalog.method(setting);
        NotCovered.unless(
                !setting.tunesItself(), "prove does not cover alpha=auto, which chooses the inertia from the iterates");
        Map<String, String> own = new LinkedHashMap<>();
        setting.keys().forEach((key, value) -> own.put(Letters.spelt(key), value));
        boolean isDoubled = setting.name().equals(DOUBLE_INERTIAL);
        Map<String, String> around = new HashMap<>();
        for (String key : isDoubled ? List.of("alpha", "beta", "rho", "base") : List.of("alpha", "rho")) {
            if (own.containsKey(key)
                    && (isDoubled || !algorithm.text.parameters().containsKey(key))) {
                around.put(key, own.remove(key));
            }
        }
        Map<String, String> defaults = catalog.defaults(catalog.named(name));
        own.forEach((key, value) -> {
            NotCovered.unless(
                    algorithm.text.parameters().containsKey(key) || value.equals(defaults.get(key)),
                    "prove does not cover " + key + "=" + value + ", which the formula of " + name + " does not state");
            NotCovered.unless(
                    !name.equals("forward-backward") || key.equals("step") || !value.contains("/"),
                    "prove does not cover the list " + key + "=" + value + "; write the step as a formula");
        });
        Steps steps = algorithm.steps(own);
        Scheme plain = StepReader.scheme(steps, lipschitz, null);
        if (around.isEmpty() && !isDoubled) {
            return plain;
        }
        NotCovered.unless(
                plain.states() == 1,
                "prove does not cover a wrapper around a step that has inertia of its own; write the whole as a formula");
        String alpha = around.getOrDefault("alpha", "0");
        return StepReader.scheme(
                steps,
                lipschitz,
                new StepReader.Wrapper(
                        StepReader.constant(alpha),
                        StepReader.constant(around.getOrDefault("beta", isDoubled ? "0" : alpha)),
                        StepReader.constant(around.getOrDefault("rho", "1"))));
    }
}
