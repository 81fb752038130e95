package io.resolvent.bench.results;

/**
 * One entry of a {@link Table}: what a reader sees, and what a program would want of it.
 *
 * @param value NaN if it holds no number
 * @param low with high, the ends of its interval; NaN if it has none
 * @param isTime whether the numbers are seconds
 * @param mark what qualifies the number, in words; otherwise empty
 * @param isBest whether it is the best of those that it is compared with
 */
public record Cell(String text, double value, double low, double high, boolean isTime, String mark, boolean isBest) {
    public static final Cell NONE = of("-");

    public static Cell of(Object content) {
        if (content instanceof Cell cell) {
            return cell;
        }
        return shown(String.valueOf(content), content instanceof Number number ? number.doubleValue() : Double.NaN);
    }

    private static Cell shown(String text, double value) {
        return new Cell(text, value, Double.NaN, Double.NaN, false, "", false);
    }

    public static Cell number(String format, double value) {
        return shown(Table.number(format, value), value);
    }

    public static Cell time(double seconds) {
        return shown(Table.duration(seconds), seconds).inSeconds();
    }

    /** Two decimals, or two digits where those would show less. */
    public static Cell ratio(double value) {
        return number(value < 0.095 ? "%.2g" : "%.2f", value);
    }

    /** With its 95% interval. */
    public static Cell ratio(Ratio ratio) {
        return !ratio.hasInterval()
                ? ratio(ratio.value())
                : new Cell(
                        ratio(ratio.value()).text + " [" + ratio(ratio.lower(0.025)).text + ", "
                                + ratio(ratio.upper(0.025)).text + "]",
                        ratio.value(),
                        ratio.lower(0.025),
                        ratio.upper(0.025),
                        false,
                        "",
                        false);
    }

    public boolean isNumber() {
        return !Double.isNaN(value);
    }

    public boolean isEmpty() {
        return text.isEmpty() || text.equals("-");
    }

    public Cell inSeconds() {
        return new Cell(text, value, low, high, true, mark, isBest);
    }

    /** A number with a note behind it. */
    public Cell noting(String note) {
        return marked(text + " (" + note + ")", note);
    }

    /** A time that did not settle has ~ before it. */
    public Cell settled(boolean isSettled) {
        return isSettled ? this : marked("~" + text, "unsettled");
    }

    public Cell best(boolean is) {
        return new Cell(text, value, low, high, isTime, mark, is && isNumber());
    }

    private Cell marked(String changed, String words) {
        return isNumber()
                ? new Cell(changed, value, low, high, isTime, mark.isEmpty() ? words : mark + "; " + words, isBest)
                : this;
    }

    @Override
    public String toString() {
        return isBest ? text + "*" : text;
    }
}
