package io.resolvent.bench.catalog;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the instances of the latest case, for a JVM that solves them again and again. */
public final class KeptInstances {
    private static final Map<Long, SoftReference<Instance>> KEPT = new HashMap<>();
    private static @Nullable Case latest;

    private KeptInstances() {}

    public static synchronized Instance get(Case of, long seed) {
        if (!of.equals(latest)) {
            KEPT.clear();
        }
        latest = of;
        SoftReference<Instance> reference = KEPT.get(seed);
        Instance instance = reference == null ? null : reference.get();
        if (instance == null) {
            instance = new Instance(Handover.received(), of, seed);
            KEPT.put(seed, new SoftReference<>(instance));
        }
        return instance;
    }
}
