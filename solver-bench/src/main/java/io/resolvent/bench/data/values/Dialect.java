package io.resolvent.bench.data.values;

import io.resolvent.bench.data.container.Encoding;
import org.jspecify.annotations.Nullable;

/** What the user says about delimited text; a null part is found from the content. */
public record Dialect(
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable Boolean header,
        Encoding encoding) {
    public static final Dialect DETECT = new Dialect(null, null, null, Encoding.UTF_8_ONLY);
}
