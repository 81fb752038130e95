package io.resolvent.bench.catalog;

import io.resolvent.method.Inertial;
import io.resolvent.method.Method;
import io.resolvent.method.Sequence;
import io.resolvent.method.StepRule;
import java.util.Map;
import java.util.stream.Stream;

/** Gives every step, a plug-in's too, the keys {@code alpha}, {@code epsilon}, {@code rho} and {@code rule}. */
final class Inertia {
    private static final String ALPHA = "alpha";
    private static final String EPSILON = "epsilon";
    private static final String AUTO = "auto";

    private Inertia() {}

    static Method create(NamedMethod named, Keys keys) {
        if (!isStep(named)) {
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
        return keys.isGiven(ALPHA) || keys.isGiven("rho") ? wrapped : step;
    }

    /** The step without inertia of its own, in the wrapper that gives it some. */
    static Inertial around(NamedMethod named, Keys keys) {
        return wrap(underItsRule(named, keys.without(ALPHA, EPSILON)), keys);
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
        return !Catalog.isBuiltIn(named) || named.name().equals("forward-backward");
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
