package io.resolvent.bench.catalog;

import io.resolvent.method.Sequence;
import io.resolvent.method.Step;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Sets the parameters of a built-in method or rule from its keys. The defaults are its own, and a key that it lacks is skipped. */
record Setter<M>(M method, Map<String, String> defaults, Keys keys) {
    private Setter<M> set(String key, Function<String, M> fromDefault) {
        String own = defaults.get(key);
        return own == null ? this : new Setter<>(fromDefault.apply(own), defaults, keys);
    }

    Setter<M> step(BiFunction<M, Step, M> with) {
        return set("step", own -> with.apply(method, keys.step(own)));
    }

    Setter<M> number(String key, BiFunction<M, Sequence, M> with) {
        return set(key, own -> with.apply(method, keys.sequence(key, own)));
    }

    Setter<M> numbers(String key, BiFunction<M, Sequence[], M> with) {
        return set(key, own -> with.apply(method, keys.sequences(key, own)));
    }

    /** For a key whose default is no number, but what the word says. */
    Setter<M> optional(String key, String word, BiFunction<M, Sequence, M> with) {
        return keys.has(key, word) ? new Setter<>(with.apply(method, keys.sequence(key, word)), defaults, keys) : this;
    }
}
