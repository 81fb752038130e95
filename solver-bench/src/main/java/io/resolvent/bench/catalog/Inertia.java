package io.resolvent.bench.catalog;

import io.resolvent.method.Inertial;
import io.resolvent.method.Method;
import io.resolvent.method.Sequence;
import io.resolvent.method.StepRule;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives every step, a plug-in's too, the keys {@code alpha}, {@code epsilon}, {@code rho} and {@code rule}, and finds each setting's twin. */
public final class Inertia {
    private static final String ALPHA = "alpha";
    private static final String EPSILON = "epsilon";
    private static final String AUTO = "auto";

    private Inertia() {}

    static Method create(NamedMethod named, Keys keys) {
        if (!isStep(named)) {
            return named.create(keys);
        }
        // A method's own alpha knows neither a cap nor self-tuning, so the wrapper's then takes its place.
        if (keys.is(ALPHA, AUTO) || (keys.isGiven(EPSILON) && !asks(named, EPSILON))) {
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

    private static boolean isStep(NamedMethod named) {
        return BuiltIn.roleOf(named) == BuiltIn.Role.STEP;
    }

    /** Whether the key alpha is the one added here, and not the method's own. */
    private static boolean isAdded(NamedMethod named) {
        return isStep(named) && !asks(named, ALPHA);
    }

    /** Whether a method reads a key itself. A broken one is taken to, and its solves will say what is wrong. */
    private static boolean asks(NamedMethod named, String key) {
        Keys keys = new Keys(Map.of());
        try {
            named.create(keys);
            return keys.defaults().containsKey(key);
        } catch (RuntimeException broken) {
            return true;
        }
    }

    /** The same method without inertia, unless it has none to lose. */
    static Optional<String> twin(NamedMethod named, Setting spec) {
        Map<String, String> keys = new LinkedHashMap<>(spec.keys());
        if (named instanceof BuiltIn entry && entry.otherTwin() != null) {
            return Optional.of(entry.otherTwin().apply(keys).toString());
        }
        boolean wrapped = keys.containsKey(ALPHA) && (isAdded(named) || AUTO.equals(keys.get(ALPHA)));
        String alpha = wrapped ? keys.remove(ALPHA) : "0";
        Map<String, String> off = Setting.parseKeys(named.withoutInertia());
        if (named instanceof BuiltIn entry) {
            off.putAll(entry.inertiaOff(keys));
            // A wrapper's beta follows its alpha unless it is given.
            off.keySet().removeIf(key -> key.equals("beta") && !keys.containsKey(key));
        }
        Map<String, String> now = Catalog.isBuiltIn(named) ? Catalog.defaults(named) : new HashMap<>();
        now.putAll(keys);
        return "0".equals(alpha) && now.entrySet().containsAll(off.entrySet())
                ? Optional.empty()
                : Optional.of(new Setting(spec.name(), keys).with(off).toString());
    }

    /** The setting that a study compares: the published one, or for a plug-in that has no inertia, a little. */
    public static String usual(NamedMethod named) {
        boolean bare = !Catalog.isBuiltIn(named) && named.withoutInertia().isEmpty() && isAdded(named);
        return Setting.parse(Catalog.published(named))
                .with(bare ? Map.of(ALPHA, "0.2") : Map.of())
                .toString();
    }

    /** A setting with self-tuning inertia in place of its own, if the method is a step that can take it. */
    public static Optional<String> selfTuning(String setting) {
        Setting spec = Setting.parse(setting);
        NamedMethod named = Catalog.current().named(spec.name());
        Map<String, String> off = Setting.parseKeys(named.withoutInertia());
        if (!isStep(named) || !(isAdded(named) || off.containsKey(ALPHA))) {
            return Optional.empty();
        }
        // The wrapper's restarts clear a built-in step's own inertia; a plug-in's must be turned off.
        Map<String, String> keys = new LinkedHashMap<>(spec.with(off).keys());
        keys.keySet().removeAll(Catalog.isBuiltIn(named) ? off.keySet() : Set.of());
        return Optional.of(
                new Setting(spec.name(), keys).with(Map.of(ALPHA, AUTO)).toString());
    }

    /** What {@code tune} may search for a method, or for its twin. */
    public static Map<String, String> ranges(NamedMethod named, boolean ofTwin) {
        Map<String, String> ranges = Setting.parseKeys(named.ranges());
        if (ofTwin) {
            ranges.keySet().removeAll(Setting.parseKeys(named.withoutInertia()).keySet());
        } else if (named.withoutInertia().isEmpty() && isAdded(named)) {
            ranges.put(ALPHA, "0..0.95");
        }
        return ranges;
    }
}
