package io.resolvent.bench.catalog;

import io.resolvent.method.Method;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The entry of a built-in method.
 *
 * @param published the setting of its paper
 * @param ranges what {@code tune} may search
 * @param otherTwin where the twin is another method, its setting for this one's keys; otherwise null
 */
record BuiltIn(
        String name,
        String description,
        Role role,
        String published,
        String ranges,
        Function<Keys, Method> builder,
        @Nullable Function<Map<String, String>, Setting> otherTwin)
        implements NamedMethod {
    enum Role {
        /** A map of one point, which can be given inertia or be a wrapper's base. */
        STEP,
        /** Its step depends on earlier points or on its own number. */
        WHOLE,
        /** It runs another method. */
        WRAPPER
    }

    static BuiltIn of(String name, Role role, String description, Function<Keys, Method> builder) {
        return new BuiltIn(name, description, role, "", "", builder, null);
    }

    BuiltIn compared(String setting, String searched) {
        return new BuiltIn(name, description, role, setting, searched, builder, otherTwin);
    }

    BuiltIn twinnedWith(Function<Map<String, String>, Setting> twin) {
        return new BuiltIn(name, description, role, published, ranges, builder, twin);
    }

    /** A plug-in is a step, unless its formula shows otherwise. */
    static Role roleOf(NamedMethod method) {
        return method instanceof BuiltIn entry
                ? entry.role
                : method instanceof NamedFormula formula && !formula.algorithm().isMap() ? Role.WHOLE : Role.STEP;
    }

    @Override
    public Method create(Keys keys) {
        return builder.apply(keys);
    }

    /** The keys in which {@link Method#twin} differs from the method at a setting, with the twin's values. */
    Map<String, String> inertiaOff(Catalog catalog, Map<String, String> setting) {
        Keys keys = new Keys(catalog, setting);
        Method method = create(keys);
        Map<String, String> off = new TreeMap<>();
        if (otherTwin == null && method.twin().getClass() == method.getClass()) {
            method.parameters()
                    .keySet()
                    .forEach(key -> off.put(key, method.twin().parameters().getOrDefault(key, "0")));
            off.entrySet().removeAll(method.parameters().entrySet());
            off.keySet().retainAll(keys.defaults().keySet());
        }
        return off;
    }
}
