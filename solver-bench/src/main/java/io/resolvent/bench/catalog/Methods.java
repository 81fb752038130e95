package io.resolvent.bench.catalog;

import io.resolvent.bench.data.InputException;
import io.resolvent.bench.data.Require;
import io.resolvent.method.Anderson;
import io.resolvent.method.Contraction;
import io.resolvent.method.DavisYin;
import io.resolvent.method.DescentProjection;
import io.resolvent.method.DouglasRachford;
import io.resolvent.method.Extragradient;
import io.resolvent.method.Fista;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.ForwardReflected;
import io.resolvent.method.GoldenRatio;
import io.resolvent.method.Halpern;
import io.resolvent.method.InertialLike;
import io.resolvent.method.Mann;
import io.resolvent.method.Method;
import io.resolvent.method.PrimalDual;
import io.resolvent.method.ProximalPoint;
import io.resolvent.method.Tseng;
import io.resolvent.method.Viscosity;
import io.resolvent.solve.Auto;
import java.util.List;
import java.util.function.Function;

/** The built-in methods. Adding one here puts it in every benchmark, report and check. */
final class Methods {
    private record Entry(
            String name,
            String description,
            Function<Keys, Method> builder,
            String published,
            String withoutInertia,
            String ranges)
            implements NamedMethod {
        @Override
        public Method create(Keys keys) {
            return builder.apply(keys);
        }
    }

    private static final String TSENG = "alpha1=0.01,alpha2=0.02";
    private static final String TSENG_OFF = "alpha1=0,alpha2=0";
    private static final String TSENG_RANGES = "alpha1=0..0.95,alpha2=0..0.3,";
    private static final String CONTRACTION_RANGES = "alpha=0..0.95,gamma=0.5..1.99,";

    static final List<NamedMethod> ALL = List.of(
            plain("auto", "picks by the problem's kind and shape", keys -> Auto.method()),
            new Entry(
                    "forward-backward",
                    "multi-step inertial forward-backward (ZDC 1.2-1.5)",
                    Methods::forwardBackward,
                    "alpha=0.2",
                    "alpha=0,beta=0",
                    "alpha=0..0.98,step=0.3..1.99/L"),
            new Entry(
                    "fista",
                    "FISTA, with or without gradient restart",
                    Methods::fista,
                    "restart=none",
                    "",
                    "step=0.5..1.3/L"),
            new Entry(
                    "inertial-like",
                    "TZ 3.1",
                    keys -> inertialLike(InertialLike.plain(), keys),
                    "theta=0.5",
                    "theta=1",
                    "theta=0..1,step=0.3..1.99/L"),
            new Entry(
                    "inertial-like-min-norm",
                    "TZ 3.2; tends slowly to the solution of least norm",
                    keys -> inertialLike(InertialLike.minNorm(), keys),
                    "theta=0.5",
                    "theta=1",
                    "theta=0..1,step=0.3..1.99/L"),
            plain(
                    "viscosity",
                    "stands for TZ's three anchored comparators, which have no formulas there",
                    keys -> Viscosity.towards(keys.numbers("anchor", "0")).withStep(keys.step("1/L"))),
            new Entry(
                    "proximal-point",
                    "CHM Corollary 4.5, for F = 0",
                    keys -> ProximalPoint.plain()
                            .withStep(keys.step("1"))
                            .withInertia(keys.number("alpha1", 0), keys.number("alpha2", 0)),
                    TSENG,
                    TSENG_OFF,
                    "alpha1=0..0.95,alpha2=0..0.3"),
            new Entry(
                    "tseng",
                    "Tseng, fixed step; with inertia, IFBFS",
                    keys -> tseng(Tseng.fixed(), keys, "0.5/L"),
                    TSENG,
                    TSENG_OFF,
                    TSENG_RANGES + "step=0.1..0.99/L"),
            new Entry(
                    "tseng-search",
                    "CHM 3.1",
                    keys -> tseng(
                            Tseng.search()
                                    .withShrink(keys.number("shrink", 0.4))
                                    .withMu(keys.number("mu", 0.5)),
                            keys,
                            "4/L"),
                    TSENG,
                    TSENG_OFF,
                    TSENG_RANGES + "mu=0.1..0.99,step=0.3..8/L"),
            new Entry(
                    "tseng-adaptive",
                    "CHM 4.1",
                    keys -> tseng(
                            Tseng.adaptive().withMu(keys.number("mu", 0.5)).withKappa(keys.number("kappa", 0)),
                            keys,
                            "2/L"),
                    TSENG,
                    TSENG_OFF,
                    TSENG_RANGES + "mu=0.1..0.99"),
            new Entry(
                    "contraction",
                    "ZDC 3.1 and 4.1, fixed step",
                    keys -> contraction(Contraction.fixed(), keys, "0.9/L"),
                    "gamma=1,alpha=0.28",
                    "alpha=0",
                    CONTRACTION_RANGES + "step=0.3..0.99/L"),
            new Entry(
                    "contraction-search",
                    "ZDC 3.20",
                    keys -> contraction(
                            Contraction.search()
                                    .withShrink(keys.number("shrink", 0.5))
                                    .withMu(keys.number("mu", 0.9)),
                            keys,
                            "4/L"),
                    "gamma=1,alpha=0.28",
                    "alpha=0",
                    CONTRACTION_RANGES + "step=0.3..8/L"),
            new Entry(
                    "contraction-descent",
                    "DFW 3.1",
                    keys -> contraction(
                            Contraction.descent()
                                    .withShrink(keys.number("shrink", 0.8))
                                    .withRho(keys.number("rho", 0.4)),
                            keys,
                            "2/L"),
                    "gamma=1.5,alpha=0.14",
                    "alpha=0",
                    CONTRACTION_RANGES + "rho=0.05..0.9"),
            new Entry(
                    "mann-split",
                    "JMM Algorithm 3",
                    keys -> Mann.split().withTheta(keys.number("theta", 0.5)).withFactor(keys.number("factor", 1)),
                    "theta=0.5",
                    "theta=0",
                    "theta=0..0.99,factor=0.3..3"),
            plain("mann-proximal", "JMM Algorithm 2 (MKPA)", keys -> Mann.proximal()
                    .withFactor(keys.number("factor", 1))),
            plain("descent-projection", "JMM Algorithm 1 (DPA)", keys -> DescentProjection.plain()
                    .withStep(keys.step("4/L"))
                    .withShrink(keys.number("shrink", 0.5))
                    .withMu(keys.number("mu", 0.5))),
            plain("extragradient", "Korpelevich", keys -> Extragradient.plain().withStep(keys.step("0.7/L"))),
            plain("forward-reflected-backward", "Malitsky and Tam", keys -> ForwardReflected.plain()
                    .withStep(keys.step("0.45/L"))),
            plain("golden-ratio", "Malitsky's adaptive golden ratio", keys -> GoldenRatio.adaptive()
                    .withStep(keys.step("1/L"))
                    .withPhi(keys.number("phi", 1.5))),
            plain("douglas-rachford", "Lions and Mercier; factors F", keys -> DouglasRachford.plain()
                    .withStep(keys.step("10/L"))
                    .withGamma(keys.number("gamma", 1))),
            plain("davis-yin", "three-operator splitting", keys -> DavisYin.plain()
                    .withStep(keys.step("1/L"))
                    .withGamma(keys.number("gamma", 1))),
            plain("primal-dual", "Chambolle-Pock and Condat-Vu", Methods::primalDual),
            plain(
                    "halpern",
                    "restarted Halpern around a base method, which takes the other keys",
                    keys -> Halpern.around(base(keys)).withReflection(keys.number("reflect", 0))),
            plain(
                    "anderson",
                    "safeguarded Anderson around a base method, which takes the other keys",
                    Methods::anderson));

    private Methods() {}

    private static NamedMethod plain(String name, String description, Function<Keys, Method> builder) {
        return new Entry(name, description, builder, "", "", "");
    }

    private static Method forwardBackward(Keys keys) {
        ForwardBackward method =
                ForwardBackward.plain().withStep(keys.step("1/L")).withInertia(keys.numbers("alpha", "0"));
        return keys.has("beta", "alpha") ? method.withForwardInertia(keys.numbers("beta", "alpha")) : method;
    }

    private static Method fista(Keys keys) {
        String restart = keys.text("restart", "gradient");
        Require.that(
                restart.equals("none") || restart.equals("gradient"),
                "restart must be none or gradient, not " + InputException.quote(restart));
        return (restart.equals("none") ? Fista.plain() : Fista.restarted()).withStep(keys.step("1/L"));
    }

    private static Method inertialLike(InertialLike method, Keys keys) {
        return method.withStep(keys.step("1/L")).withTheta(keys.number("theta", 0.5));
    }

    private static Method tseng(Tseng method, Keys keys, String step) {
        return method.withStep(keys.step(step)).withInertia(keys.number("alpha1", 0), keys.number("alpha2", 0));
    }

    private static Method contraction(Contraction rule, Keys keys, String step) {
        Contraction method = rule.withStep(keys.step(step))
                .withGamma(keys.number("gamma", 1.5))
                .withInertia(keys.numbers("alpha", "0"));
        return keys.has("cap", "none") ? method.withCap(keys.number("cap", 0)) : method;
    }

    private static Method primalDual(Keys keys) {
        PrimalDual method = keys.has("step", "auto")
                ? PrimalDual.plain().withPrimalStep(keys.number("step", 0))
                : PrimalDual.plain();
        return keys.has("dual-step", "auto") ? method.withDualStep(keys.number("dual-step", 0)) : method;
    }

    private static Method anderson(Keys keys) {
        double memory = keys.number("memory", 10);
        Require.that(memory == Math.rint(memory), "memory must be a whole number");
        return Anderson.around(base(keys)).withMemory((int) memory);
    }

    private static Method base(Keys keys) {
        String name = keys.text("base", "contraction");
        Require.that(!List.of("halpern", "anderson", "auto").contains(name), name + " cannot be a base");
        return Catalog.current().named(name).create(keys);
    }
}
