package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import java.util.function.BooleanSupplier;

/**
 * A pull that fades with k, which makes a method converge to one chosen solution, at about the rate of the pull b. It acts
 * after a step has taken the extrapolated point w to z. Give it to {@link Inertial#anchoredBy}.
 */
public final class Anchor {
    private interface Pull {
        /** Overwrites z, given the iterate x. */
        void apply(int k, double[] x, double[] w, double[] z);
    }

    private final Sequence b;
    private final BooleanSupplier isAdmissible;
    private final Pull pull;

    private Anchor(Sequence b, BooleanSupplier isAdmissible, Pull pull) {
        this.b = b;
        this.isAdmissible = isAdmissible;
        this.pull = pull;
    }

    /** Returns x⁺ = b·h·x + (1 − b)z. With |h| below 1 it leads to the solution of least norm. */
    public static Anchor viscosity(Sequence b, Sequence h) {
        return new Anchor(b, () -> Math.abs(Constant.of(h)) < 1, (k, x, w, z) -> {
            double weight = b.at(k);
            KERNELS.mix(weight * h.at(k), x, 1 - weight, z, z);
        });
    }

    /** Returns x⁺ = b·u + (1 − b)z, which leads to the solution nearest u. One value stands for all entries of u. */
    public static Anchor towards(Sequence b, double... point) {
        double[] u = Check.copy("anchor", point);
        return new Anchor(b, () -> true, (k, x, w, z) -> {
            Check.length("anchor", u, u.length == 1 ? 1 : z.length);
            double weight = b.at(k);
            for (int i = 0; i < z.length; i++) {
                z[i] = weight * u[u.length == 1 ? 0 : i] + (1 - weight) * z[i];
            }
        });
    }

    /** Returns x⁺ = (1 − a − b)w + a·z, which leads to the solution of least norm. */
    public static Anchor mann(Sequence b, Sequence a) {
        double limit = Order.of(a).limit();
        return new Anchor(
                b,
                () -> limit > 0
                        && limit < 1
                        && Order.staysWithin(a, 0, 1)
                        && Order.staysWithin(k -> a.at(k) + b.at(k), 0, 1),
                (k, x, w, z) -> {
                    double weight = a.at(k);
                    KERNELS.mix(1 - weight - b.at(k), w, weight, z, z);
                });
    }

    void apply(int k, double[] x, double[] w, double[] z) {
        pull.apply(k, x, w, z);
    }

    /** The theorems need b in [0, 1], b → 0, Σb = ∞, and inertia that is small beside b. */
    boolean isProvedWith(Order inertia) {
        Order order = Order.of(b);
        return order.coefficient() > 0
                && order.power() < 0
                && order.power() >= -1
                && inertia.power() < order.power()
                && Order.staysWithin(b, 0, 1)
                && isAdmissible.getAsBoolean();
    }
}
