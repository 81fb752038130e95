package io.resolvent.bench.limits;

import static org.hipparchus.fraction.BigFraction.ONE;
import static org.hipparchus.fraction.BigFraction.ZERO;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.hipparchus.fraction.BigFraction;

/** A symbolic vector: a fixed linear combination of others. It has no norm, so nothing can branch on it. */
record Combination(Map<Combination.Atom, BigFraction> weights) {
    /** The value that a name was given so many steps ago; or, with no name, the result of a call. */
    record Atom(String name, int index) {
        boolean isState() {
            return !name.isEmpty();
        }
    }

    static final Combination NOTHING = new Combination(Map.of());

    static Combination of(Atom atom) {
        return new Combination(Map.of(atom, ONE));
    }

    Combination plus(BigFraction factor, Combination other) {
        Map<Atom, BigFraction> sum = new LinkedHashMap<>(weights);
        other.weights.forEach((atom, weight) -> sum.merge(atom, factor.multiply(weight), BigFraction::add));
        sum.values().removeIf(BigFraction::isZero);
        return new Combination(sum);
    }

    Combination times(BigFraction factor) {
        return NOTHING.plus(factor, this);
    }

    BigFraction total(Predicate<Atom> counts) {
        return weights.entrySet().stream()
                .filter(entry -> counts.test(entry.getKey()))
                .map(Map.Entry::getValue)
                .reduce(ZERO, BigFraction::add);
    }

    List<BigFraction> over(List<Atom> atoms) {
        return atoms.stream().map(atom -> weights.getOrDefault(atom, ZERO)).toList();
    }
}
