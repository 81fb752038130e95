package io.resolvent.bench.formula.syntax;

import io.resolvent.internal.WrongInput;

/**
 * Where a piece of a formula stands, so that a fault can point at it.
 *
 * @param file empty for text from the command line
 * @param text the whole line
 */
public record Place(String file, int line, int column, String text) {
    private static final int LONGEST_SHOWN = 100;

    /** That of a text which stands in no file. */
    public static Place of(String text) {
        return new Place("", 1, 1, text);
    }

    Place at(int offset) {
        return new Place(file, line, column + offset, text);
    }

    public WrongInput fault(String cause) {
        return new WrongInput(this + ": " + cause);
    }

    @Override
    public String toString() {
        String shown =
                text.strip().length() > LONGEST_SHOWN ? text.strip().substring(0, LONGEST_SHOWN) + "..." : text.strip();
        return (file.isEmpty() ? "" : file + ": line " + line + ", ") + "column " + column + ", in '" + shown + "'";
    }
}
