package io.resolvent.linear;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import java.util.Arrays;
import java.util.List;

final class Stacked implements LinearMap {
    private final List<LinearMap> maps;
    private final int rows;

    /** One buffer per map's output, then one for an adjoint. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<double[][]> buffers = ThreadLocal.withInitial(this::allocate);

    Stacked(List<LinearMap> maps) {
        this.maps = maps;
        this.rows = maps.stream().mapToInt(LinearMap::rows).sum();
        Check.that(
                maps.stream().allMatch(map -> map.columns() == maps.get(0).columns()),
                "stacked maps need the same number of columns");
    }

    private double[][] allocate() {
        double[][] parts = new double[maps.size() + 1][];
        Arrays.setAll(parts, i -> new double[i < maps.size() ? maps.get(i).rows() : columns()]);
        return parts;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return maps.get(0).columns();
    }

    @Override
    public void apply(double[] x, double[] out) {
        Products.check(this, x, out);
        double[][] parts = buffers.get();
        for (int i = 0, at = 0; i < maps.size(); at += parts[i++].length) {
            maps.get(i).apply(x, parts[i]);
            System.arraycopy(parts[i], 0, out, at, parts[i].length);
        }
    }

    @Override
    public void applyAdjoint(double[] y, double[] out) {
        Products.check(this, out, y);
        double[][] parts = buffers.get();
        Arrays.fill(out, 0);
        for (int i = 0, at = 0; i < maps.size(); at += parts[i++].length) {
            System.arraycopy(y, at, parts[i], 0, parts[i].length);
            maps.get(i).applyAdjoint(parts[i], parts[maps.size()]);
            KERNELS.addScaled(1, parts[maps.size()], out);
        }
    }
}
