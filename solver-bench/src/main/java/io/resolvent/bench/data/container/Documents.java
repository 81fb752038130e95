package io.resolvent.bench.data.container;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.Limits;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Whole files as text or JSON, packed or not. */
public final class Documents {
    private Documents() {}

    public static String text(Path file) {
        return text(file, Encoding.UTF_8_ONLY);
    }

    public static String text(Path file, Encoding encoding) {
        try {
            Source source = Packing.open(file, encoding).whole();
            Limits.require(file, source.estimatedBytes(), 8 * source.estimatedBytes());
            try (Reader in = source.text()) {
                StringWriter text = new StringWriter();
                in.transferTo(text);
                return text.toString();
            }
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    public static JsonNode json(Path file) {
        return Json.parse(file, text(file));
    }

    /** Reads a file of one of our formats, or else the copy in the jar. */
    public static <T> T readOrShipped(@Nullable Path file, String resource, Class<T> type, int version) {
        Path name = file == null ? Path.of(resource) : file;
        return Json.convert(name, Json.parse(name, file == null ? Json.resource(resource) : text(file)), type, version);
    }
}
