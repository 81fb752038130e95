package io.resolvent.method;

import io.resolvent.internal.WrongInput;

/**
 * How a sequence behaves for large k: like coefficient·k^power. Both are NaN where that is not known, which fails every
 * condition of a theorem. A geometric decay has the power −∞, and so has zero.
 */
record Order(double coefficient, double power) {
    static final Order UNKNOWN = new Order(Double.NaN, Double.NaN);

    static Order of(double constant) {
        return new Order(constant, constant == 0 ? Double.NEGATIVE_INFINITY : 0);
    }

    static Order of(Sequence sequence) {
        if (sequence instanceof Expression expression) {
            return expression.order();
        }
        return sequence instanceof Constant constant ? of(constant.value()) : UNKNOWN;
    }

    /** Whether a sequence lies within bounds: at each of its first thousand terms, and at ever rarer ones after. */
    static boolean staysWithin(Sequence sequence, double low, double high) {
        try {
            for (int k = 1; k > 0; k += 1 + k / 1000) {
                if (!(sequence.at(k) >= low && sequence.at(k) <= high)) {
                    return false;
                }
            }
            return true;
        } catch (WrongInput outOfItsOwnRange) {
            return false;
        }
    }

    boolean isSummable() {
        return coefficient >= 0 && power < -1;
    }

    /** NaN if it has none. */
    double limit() {
        if (power < 0) {
            return 0;
        }
        return power == 0 ? coefficient : Double.NaN;
    }

    Order negated() {
        return new Order(-coefficient, power);
    }

    /** Where the leading terms cancel, the next would decide, and they are not kept. */
    Order plus(Order other) {
        if (coefficient == 0 || other.power > power) {
            return other;
        }
        if (other.coefficient == 0 || power > other.power) {
            return this;
        }
        boolean adds = coefficient * other.coefficient > 0;
        double sum = coefficient + other.coefficient;
        boolean survives = Double.isFinite(power) && Math.abs(sum) > 1e-12 * Math.abs(coefficient);
        return power == other.power && (adds || survives) ? new Order(sum, power) : UNKNOWN;
    }

    Order times(Order other) {
        return new Order(coefficient * other.coefficient, power + other.power);
    }

    Order toThe(double exponent) {
        return new Order(Math.pow(coefficient, exponent), power * exponent);
    }

    /** The order of e to this sequence. */
    Order exp() {
        return power > 0
                ? new Order(1, coefficient * Double.POSITIVE_INFINITY)
                : new Order(Math.exp(limit()), 0 * limit());
    }

    Order min(Order other) {
        double sign = equals(other) ? 0 : plus(other.negated()).coefficient;
        if (Double.isNaN(sign)) {
            return UNKNOWN;
        }
        return sign < 0 ? this : other;
    }
}
