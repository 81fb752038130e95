package io.resolvent.bench.catalog;

import io.resolvent.bench.support.Require;
import io.resolvent.method.Inertial;
import io.resolvent.method.Method;
import io.resolvent.method.Sequence;
import io.resolvent.method.StepRule;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives every step, a plug-in's too, the keys {@code alpha}, {@code epsilon}, {@code rho} and {@code rule}. */
final class Inertia {
    private static final String ALPHA = "alpha";
    private static final String EPSILON = "epsilon";
    private static final String AUTO = "auto";

    /** The keys by which built-in steps take inertia of their own. */
    static final Set<String> OWN_INERTIA = Set.of(ALPHA, "alpha1", "alpha2", "beta", "theta", "cap", "restart");

    private Inertia() {}

    static Method create(NamedMethod named, Keys keys) {
        Require.that(
                !(named instanceof NamedFormula) || isStep(named) || !keys.is(ALPHA, AUTO),
                named.name() + " cannot take alpha=auto: its step depends on earlier points");
        if (!isStep(named)) {
            return named.create(keys);
        }
        if (named instanceof NamedFormula formula
                && formula.algorithm().text.parameters().containsKey(ALPHA)
                && !formula.algorithm().text.inertia().contains(ALPHA)
                && !keys.is(ALPHA, AUTO)) {
            // Its alpha is no inertia, so there is none for epsilon to cap.
            return named.create(keys);
        }
        // A method's own alpha knows neither a cap nor self-tuning, so the wrapper's then takes its place.
        if (keys.is(ALPHA, AUTO) || (keys.isGiven(EPSILON) && !asks(keys.catalog, named, EPSILON))) {
            return around(named, keys);
        }
        Method step = underItsRule(named, keys);
        if (keys.defaults().containsKey(ALPHA)) {
            keys.text(EPSILON, "none");
            return step;
        }
        Inertial wrapped = wrap(step, keys.defaults().containsKey(EPSILON) ? keys.without(EPSILON) : keys);
        if (!keys.isGiven(ALPHA) && !keys.isGiven("rho")) {
            return step;
        }
        requireOwnInertiaToAct(named, step, keys, wrapped);
        return wrapped;
    }

    /** The step without inertia of its own, in the wrapper that gives it some. */
    static Inertial around(NamedMethod named, Keys keys) {
        Keys own = keys.without(ALPHA, EPSILON);
        Method step = underItsRule(named, own);
        Inertial wrapped = wrap(step, keys);
        requireOwnInertiaToAct(named, step, own, wrapped);
        if (keys.isGiven(EPSILON) && Catalog.isBuiltIn(named)) {
            refuseOwnInertia(named, step, own, "epsilon, which caps only alpha", false);
        }
        return wrapped;
    }

    /** A built-in step keeps its own inertia under a relaxation or an anchor. Any inertia of the wrapper takes its place. */
    static void requireOwnInertiaToAct(NamedMethod named, Method step, Keys keys, Inertial wrapper) {
        boolean hasInertia = Stream.of(ALPHA, "beta")
                .anyMatch(key -> !"0".equals(wrapper.parameters().get(key)));
        if (hasInertia) {
            refuseOwnInertia(
                    named,
                    step,
                    keys,
                    "the wrapper's alpha or beta, which takes the place of the step's own inertia",
                    true);
        } else if (!Catalog.isBuiltIn(named)
                || keys.isGiven("beta")
                || keys.isGiven("restart")
                || (!isStep(named) && keys.isGiven("theta"))) {
            refuseOwnInertia(named, step, keys, "a wrapper, which starts this step afresh in each iteration", false);
        }
    }

    /** Refuses a key of a step's own inertia that would be lost. One that turns inertia off loses nothing, and nor does a cap on none. */
    static void refuseOwnInertia(NamedMethod named, Method step, Keys keys, String under, boolean thereIsInertia) {
        Map<String, String> off = Setting.parseKeys(named.withoutInertia());
        if (named instanceof NamedFormula && !thereIsInertia) {
            off.keySet()
                    .forEach(key -> Require.that(
                            keys.isGiven(key) || "0".equals(step.parameters().get(key)) || key.equals(ALPHA),
                            named.name() + "'s " + key + " cannot act under " + under + "; set " + key + "=0"));
        }
        for (String key : keys.given().keySet()) {
            boolean isLost = !Catalog.isBuiltIn(named)
                    ? off.containsKey(key) && !keys.given().get(key).matches(Pattern.quote(off.get(key)) + "(\\.0*)?")
                    : switch (key) {
                        case "cap" -> thereIsInertia && keys.has(key, "none");
                        case "beta" ->
                            step.parameters().containsKey(key)
                                    && (thereIsInertia
                                            || !step.parameters()
                                                    .getOrDefault(key, "")
                                                    .matches("0(/0)*"));
                        case "restart" -> keys.defaults().containsKey(key);
                        default ->
                            OWN_INERTIA.contains(key)
                                    && !step.parameters()
                                            .getOrDefault(key, "0")
                                            .replaceAll("(/0)+$", "")
                                            .equals(step.twin().parameters().getOrDefault(key, "0"));
                    };
            Require.that(!isLost, named.name() + "'s " + key + " cannot act under " + under);
        }
    }

    private static Inertial wrap(Method step, Keys keys) {
        boolean hasOwnRelaxation = Stream.of(ALPHA, "rho", "gamma").anyMatch(keys.defaults()::containsKey);
        Sequence rho = hasOwnRelaxation ? Sequence.constant(1) : keys.sequence("rho", "1");
        Inertial method = keys.text(ALPHA, "0").equals(AUTO)
                ? Inertial.selfTuning(step)
                : Inertial.around(step, keys.sequence(ALPHA, "0"));
        return keys.on(method.withRelaxation(rho))
                .optional(EPSILON, "none", Inertial::withCap)
                .method();
    }

    /** Forward-backward and a plug-in have no rule of their own, so they get one around them if they read the key step. */
    static Method underItsRule(NamedMethod named, Keys keys) {
        Method step = named.create(keys);
        boolean canTakeOne = needsRuleAround(named)
                && keys.defaults().containsKey("step")
                && !keys.defaults().containsKey("rule");
        return canTakeOne && keys.has("rule", "fixed")
                ? keys.rule(StepRule.fixed()).around(step)
                : step;
    }

    private static boolean needsRuleAround(NamedMethod named) {
        return !(Catalog.isBuiltIn(named) || named instanceof NamedFormula)
                || named.name().equals("forward-backward");
    }

    static boolean isStep(NamedMethod named) {
        return BuiltIn.roleOf(named) == BuiltIn.Role.STEP;
    }

    /** Whether the key alpha is the one added here, and not the method's own. */
    static boolean isAdded(Catalog catalog, NamedMethod named) {
        return isStep(named) && !asks(catalog, named, ALPHA);
    }

    /** Whether a method reads a key itself. A broken one is taken to, and its solves will say what is wrong. */
    private static boolean asks(Catalog catalog, NamedMethod named, String key) {
        Keys keys = new Keys(catalog, Map.of());
        try {
            named.create(keys);
            return keys.defaults().containsKey(key);
        } catch (RuntimeException broken) {
            return true;
        }
    }
}
