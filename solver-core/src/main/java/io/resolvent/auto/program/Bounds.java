package io.resolvent.auto.program;

import io.resolvent.operator.internal.Piece;
import java.util.Arrays;

/** The finite bounds of a {@link CentralPath}, each with its gap and its price, and the moves of those. */
final class Bounds {
    /** At the start, a gap this many times the usual one counts as far. */
    private static final double FAR = 100;

    /** μ stays above this share of what the residuals leave open. Any lower, and the path would creep along the bounds. */
    private static final double LEAD = 0.01;

    /** After a prediction this short, its second-order term is no guide. */
    private static final double SHORT = 0.1;

    private final int[] owner;

    /** +1 for a lower bound and −1 for an upper one. */
    private final double[] sign;

    private final double[] bound;

    /** The family whose units the gap has. The price has those of its partner. */
    private final int[] family;

    /** For each group, the mean product at the start. Each group's μ falls from there, since their units may differ widely. */
    private final double[] level;

    private final int[] members;
    private final double[] sums;

    private final double[] gap;
    private final double[] price;
    private final double[] perGap;
    private final double[] miss;
    private final double[] gapMove;
    private final double[] priceMove;

    /** The change wanted in gap·price. */
    double[] wanted;

    /** Whether the latest prediction closes the gap faster than it lowers the price: a sign that needs no units. */
    private final boolean[] closing;

    Bounds(Piece[] pieces, int[] familyOfT, int groups) {
        level = new double[groups];
        members = new int[groups];
        sums = new double[groups];
        int[] ends = new int[2 * pieces.length];
        int count = 0;
        for (int k = 0; k < ends.length; k++) {
            Piece piece = pieces[k / 2];
            ends[count] = k;
            count += piece.low() < piece.high() && Double.isFinite(k % 2 == 0 ? piece.low() : piece.high()) ? 1 : 0;
        }
        owner = new int[count];
        sign = new double[count];
        bound = new double[count];
        family = new int[count];
        for (int b = 0; b < count; b++) {
            owner[b] = ends[b] / 2;
            sign[b] = ends[b] % 2 == 0 ? 1 : -1;
            bound[b] = sign[b] > 0 ? pieces[owner[b]].low() : pieces[owner[b]].high();
            family[b] = familyOfT[owner[b]];
            members[family[b] / 2]++;
        }
        gap = new double[count];
        price = new double[count];
        perGap = new double[count];
        miss = new double[count];
        gapMove = new double[count];
        priceMove = new double[count];
        wanted = new double[count];
        closing = new boolean[count];
    }

    boolean isEmpty() {
        return owner.length == 0;
    }

    /** Takes a point that may break the bounds, with the forces that they would have to give. */
    void begin(double[] t, double[] force, double[] typical) {
        double[] deficit = new double[typical.length];
        double[] mean = new double[typical.length];
        int[] count = new int[typical.length];
        for (int b = 0; b < gap.length; b++) {
            gap[b] = sign[b] * (t[owner[b]] - bound[b]);
            price[b] = -sign[b] * force[owner[b]];
            int f = family[b];
            deficit[f] = Math.max(deficit[f], -gap[b]);
            deficit[f ^ 1] = Math.max(deficit[f ^ 1], -price[b]);
            mean[f] += Math.abs(t[owner[b]]);
            mean[f ^ 1] += Math.abs(price[b]);
            count[f]++;
            count[f ^ 1]++;
        }
        double[] least = new double[typical.length];
        Arrays.setAll(least, f -> Math.max(Math.max(deficit[f], mean[f] / Math.max(count[f], 1)), typical[f] / 10));
        for (int b = 0; b < gap.length; b++) {
            gap[b] = Math.max(gap[b], 0) + least[family[b]];
            // A far bound gets a low price, or it would swamp the mean of the products.
            price[b] = (Math.max(price[b], 0) + least[family[b] ^ 1]) * Math.min(1, FAR * least[family[b]] / gap[b]);
            level[family[b] / 2] += gap[b] * price[b] / members[family[b] / 2];
        }
    }

    void addForces(double[] force) {
        for (int b = 0; b < gap.length; b++) {
            force[owner[b]] -= sign[b] * price[b];
        }
    }

    /** Returns the sum of the squares of the misses, each as a share of its family's size. */
    double measureMisses(double[] t, double[] sizes) {
        double squares = 0;
        Arrays.fill(sums, 0);
        for (int b = 0; b < gap.length; b++) {
            sums[family[b] / 2] += gap[b] * price[b];
            miss[b] = sign[b] * (t[owner[b]] - bound[b]) - gap[b];
            double share = miss[b] / (sizes[family[b]] + gap[b]);
            squares += share * share;
        }
        return squares;
    }

    /** The sum of a group's products, when they were last measured. */
    double products(int group) {
        return sums[group];
    }

    /** Adds the bounds' stiffness, and aims at products of zero. */
    void linearise(double[] stiffness) {
        for (int b = 0; b < gap.length; b++) {
            perGap[b] = 1 / gap[b];
            stiffness[owner[b]] += price[b] * perGap[b];
            wanted[b] = -gap[b] * price[b];
        }
    }

    void addPushes(double[] push) {
        for (int b = 0; b < gap.length; b++) {
            push[owner[b]] -= sign[b] * (wanted[b] - price[b] * miss[b]) * perGap[b];
        }
    }

    /** Finds the moves that go with that of t, and how far each side can follow them before a gap or a price reaches 0. */
    void follow(double[] tMove, double[] lengths) {
        Arrays.fill(lengths, 2);
        for (int b = 0; b < gap.length; b++) {
            gapMove[b] = sign[b] * tMove[owner[b]] + miss[b];
            priceMove[b] = (wanted[b] - price[b] * gapMove[b]) * perGap[b];
            int side = family[b] & 1;
            if (gap[b] + lengths[side] * gapMove[b] < 0) {
                lengths[side] = -gap[b] / gapMove[b];
            }
            if (price[b] + lengths[side ^ 1] * priceMove[b] < 0) {
                lengths[side ^ 1] = -price[b] / priceMove[b];
            }
        }
    }

    private double productAfter(int b, double[] lengths) {
        int side = family[b] & 1;
        return (gap[b] + lengths[side] * gapMove[b]) * (price[b] + lengths[side ^ 1] * priceMove[b]);
    }

    /** After the prediction: aims at a μ that is the smaller the further that went, less its second-order term. Returns that μ, as a share of the first. */
    double aimAtCentre(double[] lengths, double[] unmet) {
        double[] whole = {Math.min(lengths[0], 1), Math.min(lengths[1], 1)};
        double now = 0;
        double then = 0;
        double least = 0;
        for (int group = 0; group < level.length; group++) {
            now += members[group] > 0 ? sums[group] / level[group] : 0;
            least += members[group] > 0 ? LEAD * unmet[group] / level[group] : 0;
        }
        for (int b = 0; b < gap.length; b++) {
            then += productAfter(b, whole) / level[family[b] / 2];
            closing[b] = gapMove[b] < -gap[b] / 2;
        }
        double left = Math.min(then / now, 1);
        double centre = Math.max(left * left * left * now, Math.min(least, now)) / gap.length;

        double shorter = Math.min(whole[0], whole[1]);
        double trust = shorter < SHORT ? shorter : 1;
        for (int b = 0; b < gap.length; b++) {
            wanted[b] += centre * level[family[b] / 2] - trust * gapMove[b] * priceMove[b];
        }
        return centre;
    }

    /** Aims to bring within a factor of ten of μ the products that a longer step would leave outside. Returns the earlier aim. */
    double[] evenOut(double share, double[] lengths) {
        double[] longer = {Math.min(1.5 * lengths[0] + 0.1, 1), Math.min(1.5 * lengths[1] + 0.1, 1)};
        double[] earlier = wanted.clone();
        for (int b = 0; b < gap.length; b++) {
            double product = productAfter(b, longer);
            double centre = share * level[family[b] / 2];
            double nearest = Math.max(centre / 10, Math.min(product, 10 * centre));
            wanted[b] += Math.max(nearest - product, -10 * centre);
        }
        return earlier;
    }

    void advance(double[] lengths) {
        for (int b = 0; b < gap.length; b++) {
            gap[b] += lengths[family[b] & 1] * gapMove[b];
            price[b] += lengths[(family[b] & 1) ^ 1] * priceMove[b];
        }
    }

    void markActive(double[] active) {
        for (int b = 0; b < gap.length; b++) {
            boolean otherIsNearer = b > 0 && owner[b - 1] == owner[b] && closing[b - 1] && gap[b - 1] < gap[b];
            if (closing[b] && !otherIsNearer) {
                active[owner[b]] = bound[b];
            }
        }
    }
}
