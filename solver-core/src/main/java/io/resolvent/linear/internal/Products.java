package io.resolvent.linear.internal;

import io.resolvent.internal.Check;
import io.resolvent.linear.LinearMap;

/** What every map checks before a product. */
public final class Products {
    private Products() {}

    @SuppressWarnings("ReferenceEquality")
    public static void check(LinearMap map, double[] inDomain, double[] inRange) {
        Check.length("the vector of one entry per column", inDomain, map.columns());
        Check.length("the vector of one entry per row", inRange, map.rows());
        Check.that(inDomain != inRange, "a linear map cannot work in place");
    }
}
