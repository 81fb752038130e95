package io.resolvent.bench.support;

import io.resolvent.internal.WrongInput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipException;

/** Wrong input in a file, with a one-line message for the user. */
public final class InputException extends WrongInput {
    private static final long serialVersionUID = 1L;

    public InputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    public InputException(Path file, long line, int column, String cause) {
        this(file, "line " + line + ", column " + column + ": " + cause);
    }

    public static InputException of(Path file, IOException e) {
        return new InputException(file, cause(e));
    }

    private static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof EOFException) {
            return "the file is truncated";
        }
        if (e instanceof ZipException) {
            return "the compressed data is corrupt";
        }
        return Objects.toString(
                e instanceof FileSystemException failed ? failed.getReason() : e.getMessage(), "it is corrupt");
    }

    /** Users' text, cut short for a message. */
    public static String quote(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }
}
