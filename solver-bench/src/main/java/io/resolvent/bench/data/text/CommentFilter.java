package io.resolvent.bench.data.text;

import io.resolvent.bench.data.container.Source;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;

/** Text as the CSV parser needs it: no quotes in comments, which it would pair up, and one kind of blank between cells. */
final class CommentFilter extends FilterReader {
    /** From the private use area, so that it can be turned back. */
    static final char HIDDEN_QUOTE = '\ue000';

    private static final Pattern QUOTE_IN_COMMENT = Pattern.compile("(?m)^[ \\t]*+[%#/].*\"");

    private final boolean spaced;
    private boolean inQuotes;
    private boolean inComment;
    /** The characters of this line so far, blanks aside. */
    private long seen;

    private char previous;

    private CommentFilter(Reader text, boolean spaced) {
        super(text);
        this.spaced = spaced;
    }

    /** Most files need no tidying, and skip its cost. */
    static Reader text(Source source, boolean spaced) throws IOException {
        return spaced || source.headHas(QUOTE_IN_COMMENT, '"')
                ? new CommentFilter(source.text(), spaced)
                : source.text();
    }

    @Override
    public int read(char[] buffer, int from, int length) throws IOException {
        int count = super.read(buffer, from, length);
        for (int i = from; i < from + count; i++) {
            previous = tidy(buffer[i]);
            buffer[i] = previous;
        }
        return count;
    }

    private char tidy(char c) {
        if (c == '"') {
            inQuotes ^= !inComment && (inQuotes || !Character.isLetterOrDigit(previous));
            seen++;
            return inComment ? HIDDEN_QUOTE : c;
        }
        if (!inQuotes && (c == '\n' || c == '\r')) {
            inComment = false;
            seen = 0;
        } else if (!inQuotes && c > ' ') {
            inComment |= startsComment(c);
            seen++;
        }
        return spaced && c == '\t' ? ' ' : c;
    }

    private boolean startsComment(char c) {
        return switch (c) {
            case '%' -> seen == 0;
            case '#' -> seen == 0 || (spaced && previous == ' ');
            case '/' -> seen == 1 && previous == '/';
            default -> false;
        };
    }
}
