#include "io/enclosed.h"

const char *closing_quote(const char *opening, const char *end) {
    for (const char *at = opening + 1; (at = span_find((span){at, end}, *opening)); at += 2)
        if (at + 1 == end || at[1] != *opening)
            return at;
    return NULL;
}

static char closing_bracket(char opening) {
    return (char)(opening == '(' ? ')' : opening + 2);
}

/* NetworkX writes tuples as names and dictionaries as attributes, with separators inside. */
const char *skip_group(const char *at, const char *end) {
    char opening = *at, closing = closing_bracket(opening);
    if (end - at > LONGEST_GROUP)
        end = at + LONGEST_GROUP;
    for (int depth = 0; at != end; at++)
        if ((depth += (*at == opening) - (*at == closing)) == 0)
            return at + 1;
    return NULL;
}

span within_brackets(span text) {
    text = span_trim(text);
    text.end -= !span_empty(text) && text.end[-1] == ',';
    if (span_length(text) < 2 || !strchr("([{", *text.start))
        return (span){0};
    bool closed = span_length(text) > LONGEST_GROUP ? text.end[-1] == closing_bracket(*text.start)
                                                    : skip_group(text.start, text.end) == text.end;
    return closed ? (span){text.start + 1, text.end - 1} : (span){0};
}

const char *find_unquoted(span text, char mark) {
    for (bool quoted = false; !span_empty(text); text.start++) {
        if (*text.start == mark && !quoted)
            return text.start;
        quoted ^= *text.start == '"';
    }
    return NULL;
}
