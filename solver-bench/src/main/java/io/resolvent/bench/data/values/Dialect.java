package io.resolvent.bench.data.values;

import io.resolvent.bench.data.container.Encoding;
import org.jspecify.annotations.Nullable;

/** What the user says about delimited text; a null part is found from the content. */
public record Dialect(
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable Boolean header,
        Encoding encoding,
        @Nullable Levels levels) {
    public static final Dialect DETECT = new Dialect(null, null, null, Encoding.UTF_8_ONLY, null);

    /** Whether categories that differ only in case, width or a last full stop are apart or the same. The content cannot tell. */
    public enum Levels {
        EXACT,
        MERGED
    }
}
