package io.resolvent.bench.catalog;

import io.resolvent.method.Method;
import io.resolvent.method.Step;
import java.util.function.BiFunction;

/** Sets a built-in method's parameters from its keys. The defaults are the method's own, and a key that it lacks is skipped. */
record Setter<M extends Method>(M method, Keys keys) {
    private Setter<M> set(String key, BiFunction<M, String, M> fromDefault) {
        String own = method.parameters().get(key);
        return own == null ? this : new Setter<>(fromDefault.apply(method, own), keys);
    }

    Setter<M> step(BiFunction<M, Step, M> with) {
        return set("step", (m, own) -> with.apply(m, keys.step(own)));
    }

    Setter<M> number(String key, BiFunction<M, Double, M> with) {
        return set(key, (m, own) -> with.apply(m, keys.number(key, own)));
    }

    Setter<M> numbers(String key, BiFunction<M, double[], M> with) {
        return set(key, (m, own) -> with.apply(m, keys.numbers(key, own)));
    }

    /** For a key whose default is no number, but what the word says. */
    Setter<M> optional(String key, String word, BiFunction<M, Double, M> with) {
        return keys.has(key, word) ? new Setter<>(with.apply(method, keys.number(key, word)), keys) : this;
    }
}
