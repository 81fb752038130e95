package io.resolvent.bench.catalog;

import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Require;
import io.resolvent.method.Anderson;
import io.resolvent.method.Contraction;
import io.resolvent.method.DavisYin;
import io.resolvent.method.DescentProjection;
import io.resolvent.method.DouglasRachford;
import io.resolvent.method.Extragradient;
import io.resolvent.method.FastKm;
import io.resolvent.method.Fista;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.ForwardReflected;
import io.resolvent.method.GoldenRatio;
import io.resolvent.method.Halpern;
import io.resolvent.method.Inertial;
import io.resolvent.method.InertialLike;
import io.resolvent.method.Mann;
import io.resolvent.method.Method;
import io.resolvent.method.PrimalDual;
import io.resolvent.method.ProximalPoint;
import io.resolvent.method.Tseng;
import io.resolvent.method.Viscosity;
import java.util.List;

/** Sets each built-in method's parameters from its keys. The defaults are the method's own. */
final class Keyed {
    static final String FAST_KM_BASE = "forward-backward";

    private Keyed() {}

    static ForwardBackward of(ForwardBackward method, Keys keys) {
        ForwardBackward set = method.withStep(keys.step(method)).withInertia(keys.numbers("alpha", method));
        return keys.has("beta", "alpha") ? set.withForwardInertia(keys.numbers("beta", "alpha")) : set;
    }

    static InertialLike of(InertialLike method, Keys keys) {
        return method.withStep(keys.step(method)).withTheta(keys.number("theta", method));
    }

    static ProximalPoint of(ProximalPoint method, Keys keys) {
        return method.withStep(keys.step(method))
                .withInertia(keys.number("alpha1", method), keys.number("alpha2", method));
    }

    static Tseng of(Tseng method, Keys keys) {
        Tseng set = method.withStep(keys.step(method))
                .withInertia(keys.number("alpha1", method), keys.number("alpha2", method));
        set = has(method, "shrink") ? set.withShrink(keys.number("shrink", method)) : set;
        return has(method, "mu") ? set.withMu(keys.number("mu", method)) : set;
    }

    static Contraction of(Contraction method, Keys keys) {
        Contraction set = method.withStep(keys.step(method))
                .withGamma(keys.number("gamma", method))
                .withInertia(keys.numbers("alpha", method));
        set = has(method, "shrink") ? set.withShrink(keys.number("shrink", method)) : set;
        set = has(method, "mu") ? set.withMu(keys.number("mu", method)) : set;
        set = has(method, "rho") ? set.withRho(keys.number("rho", method)) : set;
        return keys.has("cap", "none") ? set.withCap(keys.number("cap", 0)) : set;
    }

    static Mann of(Mann method, Keys keys) {
        return method.withFactor(keys.number("factor", method));
    }

    static DescentProjection of(DescentProjection method, Keys keys) {
        return method.withStep(keys.step(method))
                .withShrink(keys.number("shrink", method))
                .withMu(keys.number("mu", method));
    }

    static GoldenRatio of(GoldenRatio method, Keys keys) {
        return method.withStep(keys.step(method)).withPhi(keys.number("phi", method));
    }

    static DouglasRachford of(DouglasRachford method, Keys keys) {
        return method.withStep(keys.step(method)).withGamma(keys.number("gamma", method));
    }

    static DavisYin of(DavisYin method, Keys keys) {
        return method.withStep(keys.step(method)).withGamma(keys.number("gamma", method));
    }

    static Method fista(Keys keys) {
        String restart = keys.text("restart", "gradient");
        Require.that(
                restart.equals("none") || restart.equals("gradient"),
                "restart must be none or gradient, not " + InputException.quote(restart));
        Fista method = restart.equals("none") ? Fista.plain() : Fista.restarted();
        return method.withStep(keys.step(method));
    }

    static Method viscosity(Keys keys) {
        Viscosity method = Viscosity.towards(keys.numbers("anchor", "0"));
        return method.withStep(keys.step(method));
    }

    static Method primalDual(Keys keys) {
        PrimalDual method = keys.has("step", "auto")
                ? PrimalDual.plain().withPrimalStep(keys.number("step", 0))
                : PrimalDual.plain();
        return keys.has("dual-step", "auto") ? method.withDualStep(keys.number("dual-step", 0)) : method;
    }

    static Method halpern(Keys keys) {
        Halpern method = Halpern.around(base(keys, "contraction"));
        return method.withReflection(keys.number("reflect", method));
    }

    static Method anderson(Keys keys) {
        Anderson method = Anderson.around(base(keys, "contraction"));
        double memory = keys.number("memory", method);
        Require.that(memory == Math.rint(memory), "memory must be a whole number");
        return method.withMemory((int) memory);
    }

    static Method of(Extragradient method, Keys keys) {
        return method.withStep(keys.step(method));
    }

    static Method of(ForwardReflected method, Keys keys) {
        return method.withStep(keys.step(method)).withInertia(keys.number("alpha", method));
    }

    static Method alternated(Keys keys) {
        double alpha = keys.number("alpha", 0);
        double rho = keys.number("rho", 1);
        return Inertial.alternated(base(keys.without("alpha", "rho"), "tseng-relaxed"), alpha)
                .withRelaxation(rho);
    }

    static Method doubleInertial(Keys keys) {
        double alpha = keys.number("alpha", 0);
        double beta = keys.number("beta", 0);
        double rho = keys.number("rho", 1);
        return Inertial.doubled(base(keys.without("alpha", "beta", "rho"), "tseng-adaptive"), alpha, beta)
                .withRelaxation(rho);
    }

    static Method fastKm(Keys keys) {
        FastKm method = FastKm.around(base(keys, FAST_KM_BASE));
        return method.withDelay(keys.number("a", method)).withRelaxation(keys.number("s", method));
    }

    private static Method base(Keys keys, String fallback) {
        String name = keys.text("base", fallback);
        Require.that(
                !List.of("halpern", "anderson", "alternated", "double-inertial", "fast-km", "auto")
                        .contains(name),
                name + " cannot be a base");
        return Catalog.current().named(name).create(keys);
    }

    private static boolean has(Method method, String key) {
        return method.parameters().containsKey(key);
    }
}
