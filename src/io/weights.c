#include "io/weights.h"

span without_last_weight(span line) {
    const char *colon = memrchr(line.start, ':', span_length(line));
    if (!colon || !blank_length(colon + 1, line.end) ||
        !span_is_number((span){colon + 1, line.end}))
        return line;
    return (span){line.start, colon};
}

static bool begins_with_one_of(span text, const char *marks) {
    return !span_empty(text) && strchr(marks, *text.start);
}

static span take_until(span *rest, const char *marks) {
    const char *start = rest->start;
    while (!span_empty(*rest) && !begins_with_one_of(*rest, marks))
        rest->start++;
    return span_trim((span){start, rest->start});
}

/* Leaves `rest` at the mark that follows the name. */
static bool take_name(span *rest, cell *name) {
    *rest = span_trim(*rest);
    if (begins_with_one_of(*rest, "\"'")) {
        const char *close = closing_quote(rest->start, rest->end);
        if (!close)
            return false;
        *name = (cell){{rest->start + 1, close}, *close};
        *rest = span_trim((span){close + 1, rest->end});
    } else {
        *name = (cell){take_until(rest, "([{}]):=,;|\t\""), 0};
    }
    return !span_empty(name->text) && !span_empty(*rest);
}

/* What is within the brackets at the front; null if they are not closed. */
static span take_group(span *rest) {
    const char *start = rest->start, *end = skip_group(start, rest->end);
    if (!end)
        return (span){0};
    rest->start = end;
    return (span){start + 1, end - 1};
}

static bool take_tuple(span *list, cell *name) {
    span pair = take_group(list);
    return pair.start && take_name(&pair, name) && *pair.start == ',' &&
           span_is_number((span){pair.start + 1, pair.end});
}

static bool take_weight(span *list) {
    if (begins_with_one_of(*list, "([")) {
        span weight = take_group(list);
        return weight.start && span_is_number(weight);
    }
    if (!begins_with_one_of(*list, ":="))
        return false;
    *list = span_trim((span){list->start + 1, list->end});
    return begins_with_one_of(*list, "{") ? take_group(list).start != NULL
                                          : span_is_number(take_until(list, ",;| \t"));
}

bool take_weighted(span *list, cell *name) {
    *list = span_trim(*list);
    if (begins_with_one_of(*list, "([") ? !take_tuple(list, name)
                                        : !take_name(list, name) || !take_weight(list))
        return false;
    const char *end = list->start;
    while (begins_with_one_of(*list, ",;| \t"))
        list->start++;
    return span_empty(*list) || list->start != end;
}
