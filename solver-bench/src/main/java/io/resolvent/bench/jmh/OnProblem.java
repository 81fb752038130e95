package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.problem.Problem;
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

    /** An instance with its norm estimated, which is preparation that all methods share. */
    protected final Problem instance(long seed) {
        chooseKernels();
        Family family = Catalog.current().family(problem);
        Problem instance =
                family.create(size.equals("smallest") ? family.sizes().get(0) : size, seed);
        instance.lipschitz();
        return instance;
    }
}
