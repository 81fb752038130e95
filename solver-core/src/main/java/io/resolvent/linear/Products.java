package io.resolvent.linear;

import io.resolvent.internal.Check;

/** What every map checks before a product. */
final class Products {
    private Products() {}

    @SuppressWarnings("ReferenceEquality")
    static void check(LinearMap map, double[] inDomain, double[] inRange) {
        Check.length("the vector of one entry per column", inDomain, map.columns());
        Check.length("the vector of one entry per row", inRange, map.rows());
        Check.that(inDomain != inRange, "a linear map cannot work in place");
    }
}
