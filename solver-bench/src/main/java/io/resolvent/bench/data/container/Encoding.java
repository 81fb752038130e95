package io.resolvent.bench.data.container;

/**
 * How text is read that has no byte-order mark. Bytes that do not fit are refused, since any guess would garble some language.
 *
 * @param isChosen whether the user can name another charset for the file
 */
public record Encoding(String charset, boolean isChosen) {
    /** That of JSON, and of all that we write. */
    public static final Encoding UTF_8_ONLY = new Encoding("UTF-8", false);

    /** For looking for ASCII in a file of any charset. */
    public static final Encoding ANY_BYTES = new Encoding("ISO-8859-1", false);

    String remedy() {
        return isChosen
                ? "name its charset with --encoding, such as windows-1252, or save it as UTF-8"
                : "save it as UTF-8";
    }
}
