package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.bench.catalog.KeptInstances;
import org.openjdk.jmh.annotations.Param;

/** A benchmark of a method on a problem; {@code list} shows the values that the parameters can take. */
public abstract class OnProblem extends OnKernels {
    @Param("lasso")
    public String problem;

    @Param("smallest")
    public String size;

    @Param({
        "fista",
        "tseng-adaptive",
        "tseng-adaptive:alpha1=0.01;alpha2=0.02",
        "contraction:gamma=1",
        "contraction:gamma=1;alpha=0.28"
    })
    public String method;

    protected final Instance instance(long seed) {
        chooseKernels();
        return KeptInstances.get(Case.parse(problem, size), seed);
    }
}
