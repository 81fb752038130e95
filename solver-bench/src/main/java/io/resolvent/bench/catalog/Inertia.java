package io.resolvent.bench.catalog;

import io.resolvent.method.Inertial;
import io.resolvent.method.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives every step, a plug-in's too, the keys {@code alpha} and {@code rho}, and finds each setting's twin. */
public final class Inertia {
    private static final String ALPHA = "alpha";
    private static final String AUTO = "auto";

    private Inertia() {}

    static Method create(NamedMethod named, Keys keys) {
        if (!isStep(named)) {
            return named.create(keys);
        }
        if (keys.is(ALPHA, AUTO)) {
            Method step = named.create(keys.without(ALPHA));
            double rho = relaxation(keys);
            keys.text(ALPHA, "0");
            return Inertial.selfTuning(step).withRelaxation(rho);
        }
        Method step = named.create(keys);
        if (keys.defaults().containsKey(ALPHA)) {
            return step;
        }
        double rho = relaxation(keys);
        double alpha = keys.number(ALPHA, 0);
        return alpha == 0 && rho == 1 ? step : Inertial.around(step, alpha).withRelaxation(rho);
    }

    private static boolean isStep(NamedMethod named) {
        return BuiltIn.roleOf(named) == BuiltIn.Role.STEP;
    }

    private static double relaxation(Keys keys) {
        return Stream.of(ALPHA, "rho", "gamma").anyMatch(keys.defaults()::containsKey) ? 1 : keys.number("rho", 1);
    }

    /** Whether the key alpha is the one added here, and not the method's own. */
    private static boolean isAdded(NamedMethod named) {
        Keys keys = new Keys(Map.of());
        try {
            named.create(keys);
        } catch (RuntimeException broken) {
            // Its solves will say so.
            return false;
        }
        return isStep(named) && !keys.defaults().containsKey(ALPHA);
    }

    /** The same method without inertia, unless it has none to lose. */
    static Optional<String> twin(NamedMethod named, Spec spec) {
        Map<String, String> keys = new LinkedHashMap<>(spec.keys());
        if (named instanceof BuiltIn entry && entry.otherTwin() != null) {
            return Optional.of(entry.otherTwin().apply(keys).toString());
        }
        boolean wrapped = keys.containsKey(ALPHA) && (isAdded(named) || AUTO.equals(keys.get(ALPHA)));
        String alpha = wrapped ? keys.remove(ALPHA) : "0";
        Map<String, String> off = Spec.parseKeys(named.withoutInertia());
        if (named instanceof BuiltIn entry) {
            off.putAll(entry.inertiaOff(keys));
        }
        Map<String, String> now = Catalog.isBuiltIn(named) ? Catalog.defaults(named) : new HashMap<>();
        now.putAll(keys);
        return "0".equals(alpha) && now.entrySet().containsAll(off.entrySet())
                ? Optional.empty()
                : Optional.of(new Spec(spec.name(), keys).with(off).toString());
    }

    /** The setting that a study compares: the published one, or for a plug-in that has no inertia, a little. */
    public static String usual(NamedMethod named) {
        boolean bare = !Catalog.isBuiltIn(named) && named.withoutInertia().isEmpty() && isAdded(named);
        return Spec.parse(Catalog.published(named))
                .with(bare ? Map.of(ALPHA, "0.2") : Map.of())
                .toString();
    }

    /** A setting with self-tuning inertia in place of its own, if the method is a step that can take it. */
    public static Optional<String> selfTuning(String setting) {
        Spec spec = Spec.parse(setting);
        NamedMethod named = Catalog.current().named(spec.name());
        Map<String, String> off = Spec.parseKeys(named.withoutInertia());
        if (!isStep(named) || !(isAdded(named) || off.containsKey(ALPHA))) {
            return Optional.empty();
        }
        // The wrapper's restarts clear a built-in step's own inertia; a plug-in's must be turned off.
        Map<String, String> keys = new LinkedHashMap<>(spec.with(off).keys());
        keys.keySet().removeAll(Catalog.isBuiltIn(named) ? off.keySet() : Set.of());
        return Optional.of(new Spec(spec.name(), keys).with(Map.of(ALPHA, AUTO)).toString());
    }

    /** What {@code tune} may search for a method, or for its twin. */
    public static Map<String, String> ranges(NamedMethod named, boolean ofTwin) {
        Map<String, String> ranges = Spec.parseKeys(named.ranges());
        if (ofTwin) {
            ranges.keySet().removeAll(Spec.parseKeys(named.withoutInertia()).keySet());
        } else if (named.withoutInertia().isEmpty() && isAdded(named)) {
            ranges.put(ALPHA, "0..0.95");
        }
        return ranges;
    }
}
