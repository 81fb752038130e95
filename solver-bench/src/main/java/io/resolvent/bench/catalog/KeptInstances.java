package io.resolvent.bench.catalog;

import io.resolvent.problem.Problem;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;

/** Makes instances. A JVM that solves them again and again keeps those of the latest family and size. */
public final class KeptInstances {
    private static final Map<Long, SoftReference<Problem>> KEPT = new HashMap<>();
    private static boolean enabled;
    private static String latest = "";

    private KeptInstances() {}

    public static synchronized void enable() {
        enabled = true;
    }

    /** An instance with its norm estimated, which is preparation that all methods share. */
    public static synchronized Problem get(String problem, String size, long seed) {
        if (!latest.equals(problem + ":" + size)) {
            KEPT.clear();
        }
        latest = problem + ":" + size;
        SoftReference<Problem> reference = KEPT.get(seed);
        Problem instance = reference == null ? null : reference.get();
        if (instance == null) {
            Family family = Catalog.current().family(problem);
            instance = Moved.by(
                    Case.of(problem).shift(),
                    family.create(size.equals("smallest") ? family.sizes().get(0) : size, seed));
            instance.lipschitz();
        }
        if (enabled) {
            KEPT.put(seed, new SoftReference<>(instance));
        }
        return instance;
    }
}
