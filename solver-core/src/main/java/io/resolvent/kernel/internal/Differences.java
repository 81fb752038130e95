package io.resolvent.kernel.internal;

/** What {@link Kernels#differences} finds of u − v and w − z. The caller keeps one, so that nothing is allocated. */
public final class Differences {
    /** ‖u − v‖². */
    public double firstSquared;
    /** ‖w − z‖². */
    public double secondSquared;
    /** ⟨u − v, w − z⟩. */
    public double product;

    void clear() {
        firstSquared = secondSquared = product = 0;
    }

    void add(double first, double second) {
        firstSquared += first * first;
        secondSquared += second * second;
        product += first * second;
    }
}
