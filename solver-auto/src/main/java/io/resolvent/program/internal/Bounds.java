package io.resolvent.program.internal;

import static io.resolvent.program.internal.Scales.partner;

import io.resolvent.operator.internal.Piece;
import java.util.Arrays;

/** The finite bounds of a {@link CentralPath}, each with its slack and its multiplier, and the moves of those. */
final class Bounds {
    /** At the start, a slack this many times the usual one counts as far. */
    private static final double FAR = 100;

    /** μ stays above this share of what the residuals leave open. Any lower, and the path would creep along the bounds. */
    private static final double LEAD = 0.01;

    /** After a prediction this short, its second-order term is no guide. */
    private static final double SHORT = 0.1;

    private final int[] owner;

    /** +1 for a lower bound and −1 for an upper one. */
    private final double[] sign;

    private final double[] bound;

    /** The family whose units the slack has. The multiplier has those of its partner. */
    private final int[] family;

    /** For each group, the mean product at the start. Each group's μ falls from there, since their units may differ widely. */
    private final double[] level;

    private final int[] members;
    private final double[] sums;

    private final double[] slack;
    private final double[] multiplier;
    private final double[] perSlack;
    private final double[] slackResidual;
    private final double[] slackMove;
    private final double[] multiplierMove;

    /** The change that is aimed at in slack·multiplier. */
    double[] target;

    /** Whether the latest prediction closes the slack faster than it lowers the multiplier: a sign that needs no units. */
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
        slack = new double[count];
        multiplier = new double[count];
        perSlack = new double[count];
        slackResidual = new double[count];
        slackMove = new double[count];
        multiplierMove = new double[count];
        target = new double[count];
        closing = new boolean[count];
    }

    boolean isEmpty() {
        return owner.length == 0;
    }

    /** Takes a point that may break the bounds, with the subgradients that they would have to give. */
    void begin(double[] t, double[] subgradient, double[] typical) {
        double[] deficit = new double[typical.length];
        double[] mean = new double[typical.length];
        int[] count = new int[typical.length];
        for (int b = 0; b < slack.length; b++) {
            slack[b] = sign[b] * (t[owner[b]] - bound[b]);
            multiplier[b] = -sign[b] * subgradient[owner[b]];
            int f = family[b];
            deficit[f] = Math.max(deficit[f], -slack[b]);
            deficit[partner(f)] = Math.max(deficit[partner(f)], -multiplier[b]);
            mean[f] += Math.abs(t[owner[b]]);
            mean[partner(f)] += Math.abs(multiplier[b]);
            count[f]++;
            count[partner(f)]++;
        }
        double[] least = new double[typical.length];
        Arrays.setAll(least, f -> Math.max(Math.max(deficit[f], mean[f] / Math.max(count[f], 1)), typical[f] / 10));
        for (int b = 0; b < slack.length; b++) {
            slack[b] = Math.max(slack[b], 0) + least[family[b]];
            // A far bound gets a low multiplier, or it would swamp the mean of the products.
            multiplier[b] = (Math.max(multiplier[b], 0) + least[partner(family[b])])
                    * Math.min(1, FAR * least[family[b]] / slack[b]);
            level[family[b] / 2] += slack[b] * multiplier[b] / members[family[b] / 2];
        }
    }

    void addMultipliers(double[] subgradient) {
        for (int b = 0; b < slack.length; b++) {
            subgradient[owner[b]] -= sign[b] * multiplier[b];
        }
    }

    /** Returns the sum of the squares of the residuals, each as a share of its family's size. */
    double measureResiduals(double[] t, double[] sizes) {
        double squares = 0;
        Arrays.fill(sums, 0);
        for (int b = 0; b < slack.length; b++) {
            sums[family[b] / 2] += slack[b] * multiplier[b];
            slackResidual[b] = sign[b] * (t[owner[b]] - bound[b]) - slack[b];
            double share = slackResidual[b] / (sizes[family[b]] + slack[b]);
            squares += share * share;
        }
        return squares;
    }

    /** The sum of a group's products, when they were last measured. */
    double products(int group) {
        return sums[group];
    }

    /** Adds the bounds' share of the diagonal, and aims at products of zero. */
    void linearise(double[] diagonal) {
        for (int b = 0; b < slack.length; b++) {
            perSlack[b] = 1 / slack[b];
            diagonal[owner[b]] += multiplier[b] * perSlack[b];
            target[b] = -slack[b] * multiplier[b];
        }
    }

    void addRightSide(double[] rightSide) {
        for (int b = 0; b < slack.length; b++) {
            rightSide[owner[b]] -= sign[b] * (target[b] - multiplier[b] * slackResidual[b]) * perSlack[b];
        }
    }

    /** Finds the moves that go with that of t, and how far each side can follow them before a slack or a multiplier reaches 0. */
    void follow(double[] tMove, double[] lengths) {
        Arrays.fill(lengths, 2);
        for (int b = 0; b < slack.length; b++) {
            slackMove[b] = sign[b] * tMove[owner[b]] + slackResidual[b];
            multiplierMove[b] = (target[b] - multiplier[b] * slackMove[b]) * perSlack[b];
            int side = family[b] & 1;
            if (slack[b] + lengths[side] * slackMove[b] < 0) {
                lengths[side] = -slack[b] / slackMove[b];
            }
            if (multiplier[b] + lengths[1 - side] * multiplierMove[b] < 0) {
                lengths[1 - side] = -multiplier[b] / multiplierMove[b];
            }
        }
    }

    private double productAfter(int b, double[] lengths) {
        int side = family[b] & 1;
        return (slack[b] + lengths[side] * slackMove[b]) * (multiplier[b] + lengths[1 - side] * multiplierMove[b]);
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
        for (int b = 0; b < slack.length; b++) {
            then += productAfter(b, whole) / level[family[b] / 2];
            closing[b] = slackMove[b] < -slack[b] / 2;
        }
        double left = Math.min(then / now, 1);
        double centre = Math.max(left * left * left * now, Math.min(least, now)) / slack.length;

        double shorter = Math.min(whole[0], whole[1]);
        double trust = shorter < SHORT ? shorter : 1;
        for (int b = 0; b < slack.length; b++) {
            target[b] += centre * level[family[b] / 2] - trust * slackMove[b] * multiplierMove[b];
        }
        return centre;
    }

    /** Aims to bring within a factor of ten of μ the products that a longer step would leave outside. Returns the earlier aim. */
    double[] evenOut(double share, double[] lengths) {
        double[] longer = {Math.min(1.5 * lengths[0] + 0.1, 1), Math.min(1.5 * lengths[1] + 0.1, 1)};
        double[] earlier = target.clone();
        for (int b = 0; b < slack.length; b++) {
            double product = productAfter(b, longer);
            double centre = share * level[family[b] / 2];
            double nearest = Math.max(centre / 10, Math.min(product, 10 * centre));
            target[b] += Math.max(nearest - product, -10 * centre);
        }
        return earlier;
    }

    void advance(double[] lengths) {
        for (int b = 0; b < slack.length; b++) {
            slack[b] += lengths[family[b] & 1] * slackMove[b];
            multiplier[b] += lengths[1 - (family[b] & 1)] * multiplierMove[b];
        }
    }

    void markActive(double[] active) {
        for (int b = 0; b < slack.length; b++) {
            boolean otherIsNearer = b > 0 && owner[b - 1] == owner[b] && closing[b - 1] && slack[b - 1] < slack[b];
            if (closing[b] && !otherIsNearer) {
                active[owner[b]] = bound[b];
            }
        }
    }
}
