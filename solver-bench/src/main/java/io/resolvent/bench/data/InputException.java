package io.resolvent.bench.data;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipException;

/** Wrong input, with a one-line message for the user. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    public InputException(Path file, long line, int column, String cause) {
        this(file, "line " + line + ", column " + column + ": " + cause);
    }

    public static InputException of(Path file, IOException e) {
        String cause = e instanceof NoSuchFileException
                ? "no such file or folder"
                : e instanceof AccessDeniedException
                        ? "permission denied"
                        : e instanceof EOFException
                                ? "the file is truncated"
                                : e instanceof ZipException
                                        ? "the compressed data is corrupt"
                                        : Objects.toString(e.getMessage(), "it is corrupt");
        return new InputException(file, cause);
    }

    /** Users' text, cut short for a message. */
    public static String quote(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }
}
