package io.resolvent.bench.catalog;

import io.resolvent.bench.support.Require;
import io.resolvent.method.Inertial;
import io.resolvent.method.Method;
import io.resolvent.method.Sequence;
import io.resolvent.method.StepRule;
import java.util.Map;
import java.util.stream.Stream;

/** Gives every step, a plug-in's too, the keys {@code alpha}, {@code epsilon}, {@code rho} and {@code rule}. */
final class Inertia {
    static final String ALPHA = "alpha";
    private static final String EPSILON = "epsilon";
    private static final String AUTO = "auto";

    private Inertia() {}

    static Method create(Listed listed, Keys keys) {
        boolean isFormula = listed.origin == Listed.Origin.FORMULA;
        boolean tunesItself = keys.is(ALPHA, AUTO);
        if (!listed.isStep()) {
            Require.that(
                    !isFormula || !tunesItself,
                    listed.name() + " cannot take alpha=auto: its step depends on earlier points");
            return listed.builder.apply(keys);
        }
        if (isFormula && !tunesItself && hasAnotherAlpha(listed)) {
            return listed.builder.apply(keys);
        }
        // A method's own alpha knows neither a cap nor self-tuning, so the wrapper's then takes its place.
        if (tunesItself || (keys.isGiven(EPSILON) && !asks(keys.catalog, listed, EPSILON))) {
            return around(listed, keys);
        }
        Method step = underItsRule(listed, keys);
        if (keys.wasAsked(ALPHA)) {
            keys.text(EPSILON, "none");
            return step;
        }
        boolean isRelaxed = keys.isGiven("rho") && !keys.wasAsked("rho");
        Inertial wrapped = wrap(step, keys.wasAsked(EPSILON) ? keys.without(EPSILON) : keys);
        if (!keys.isGiven(ALPHA) && !isRelaxed) {
            return step;
        }
        requireOwnInertiaToAct(listed, step, keys, keys.isOn(ALPHA));
        return wrapped;
    }

    /** Whether a formula's alpha is no inertia, so that there is none for epsilon to cap. */
    private static boolean hasAnotherAlpha(Listed formula) {
        return formula.formula().orElseThrow().text.parameters().containsKey(ALPHA)
                && !formula.twin().names().contains(ALPHA);
    }

    /** The step without inertia of its own, in the wrapper that gives it some. */
    static Inertial around(Listed listed, Keys keys) {
        refuseSharedKeys(listed, keys, EPSILON);
        Keys own = keys.without(ALPHA, EPSILON);
        Method step = underItsRule(listed, own);
        Inertial wrapped = wrap(step, keys);
        requireOwnInertiaToAct(listed, step, own, keys.isOn(ALPHA));
        if (keys.isGiven(EPSILON) && listed.isBuiltIn()) {
            refuseOwnInertia(listed, step, own, "epsilon, which caps only alpha", false);
        }
        return wrapped;
    }

    /** Refuses a key that is given, and could be meant for a wrapper or for the user's step within it. */
    static void refuseSharedKeys(Listed base, Keys keys, String... ofTheWrapper) {
        for (String key : ofTheWrapper) {
            Require.that(
                    base.isBuiltIn() || !keys.isGiven(key) || !asks(keys.catalog, base, key),
                    key + " is a key of " + base.name()
                            + " and of its wrapper, so it is not clear which is meant; rename it in " + base.name());
        }
    }

    /** A built-in step keeps its one weight of inertia under a relaxation or an anchor. Any inertia of the wrapper takes its place. */
    static void requireOwnInertiaToAct(Listed listed, Method step, Keys keys, boolean wrapperHasInertia) {
        boolean hasSecondWeight = listed.twin().keys().stream()
                .anyMatch(key -> key.kind() == Twin.Kind.SECOND_WEIGHT && keys.isGiven(key.name()));
        if (wrapperHasInertia) {
            refuseOwnInertia(
                    listed,
                    step,
                    keys,
                    "the wrapper's alpha or beta, which takes the place of the step's own inertia",
                    true);
        } else if (!listed.isBuiltIn() || !listed.isStep() || hasSecondWeight) {
            refuseOwnInertia(listed, step, keys, "a wrapper, which starts this step afresh in each iteration", false);
        }
    }

    /** Refuses a key of a step's own inertia that would be lost. */
    static void refuseOwnInertia(Listed listed, Method step, Keys keys, String under, boolean wrapperHasInertia) {
        for (Twin.Key key : listed.twin().keys()) {
            String lost = listed.name() + "'s " + key.name() + " cannot act under " + under;
            String given = keys.given().get(key.name());
            if (given != null) {
                Require.that(!key.isLost(given, wrapperHasInertia), lost);
            } else if (listed.origin == Listed.Origin.FORMULA
                    && !wrapperHasInertia
                    && !key.name().equals(ALPHA)) {
                // The author of a formula chose its defaults too.
                String byDefault = step.parameters().getOrDefault(key.name(), key.off());
                Require.that(!key.isLost(byDefault, false), lost + "; set " + key.name() + "=0");
            }
        }
    }

    private static Inertial wrap(Method step, Keys keys) {
        boolean hasOwnRelaxation = Stream.of(ALPHA, "rho", "gamma").anyMatch(keys::wasAsked);
        Sequence rho = hasOwnRelaxation ? Sequence.constant(1) : keys.sequence("rho", "1");
        Inertial method = keys.text(ALPHA, "0").equals(AUTO)
                ? Inertial.selfTuning(step)
                : Inertial.around(step, keys.sequence(ALPHA, "0"));
        return keys.on(method.withRelaxation(rho))
                .optional(EPSILON, "none", Inertial::withCap)
                .method();
    }

    /** A step that has no rule of its own gets one around it, if it reads the key step. */
    static Method underItsRule(Listed listed, Keys keys) {
        Method step = listed.builder.apply(keys);
        boolean canTakeOne = listed.needsRuleAround() && keys.wasAsked("step") && !keys.wasAsked("rule");
        return canTakeOne && keys.has("rule", "fixed")
                ? keys.rule(StepRule.fixed()).around(step)
                : step;
    }

    /** Whether the key alpha is the one added here, and not the method's own. */
    static boolean isAdded(Catalog catalog, Listed listed) {
        return listed.isStep() && !asks(catalog, listed, ALPHA);
    }

    /** Whether a method reads a key itself. A broken one is taken to, and its solves will say what is wrong. */
    private static boolean asks(Catalog catalog, Listed listed, String key) {
        Keys keys = new Keys(catalog, Map.of());
        try {
            var unused = listed.builder.apply(keys);
            return keys.wasAsked(key);
        } catch (RuntimeException broken) {
            return true;
        }
    }
}
