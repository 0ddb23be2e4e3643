#include "io/row.h"

#include "io/weights.h"

/* Markdown and database consoles rule off a table's header. */
static bool is_rule(span line) {
    for (const char *at = line.start; at != line.end; at++)
        if (!strchr("-=+|:,; \t", *at))
            return false;
    return memmem(line.start, span_length(line), "---", 3) ||
           memmem(line.start, span_length(line), "===", 3);
}

/* The consoles end with "(12 rows)". */
static bool is_row_count(span line) {
    uint64_t count;
    span rest = {line.start + 1, line.end - 1};
    return span_length(line) > 2 && *line.start == '(' && *rest.end == ')' &&
           span_count(span_word(&rest), &count) && span_among(span_word(&rest), "row rows") &&
           (span_empty(rest) || span_is(span_trim(rest), "affected"));
}

bool row_is_comment(span line, dialect style) {
    line = span_trim(line);
    if (span_empty(line))
        return true;
    if (*line.start == '#' && style.hash_names)
        return span_length(line) == 1 || line.start[1] == '#' || line.start[1] == ' ';
    return *line.start == '#' || *line.start == '%' || span_begins(line, "// ") ||
           is_code_fence(line) || (!is_digit(*line.start) && (is_rule(line) || is_row_count(line)));
}

static const char *skip_padding(const char *at, const char *end, char separator) {
    for (size_t length; at != end && (*at != separator || separator == ' '); at += length)
        if ((length = blank_length(at, end)) == 0)
            break;
    return at;
}

/* Whether a cell may end at `at`. If so, *next is its separator or the end. */
static bool ends_cell(const char *at, const char *end, char separator, const char **next) {
    *next = separator == ' ' ? at : skip_padding(at, end, separator);
    return *next == end || (separator == ' ' ? blank_length(at, end) > 0 : **next == separator);
}

/* Returns the cell's separator or the end, or null if its quote is not closed. */
static const char *take_cell(const char *at, const char *end, dialect style, cell *into) {
    const char *next, *close;
    char separator = style.separator;
    if (style.apostrophes && at != end && *at == '\'' &&
        (close = closing_quote(at, end - at > LONGEST_GROUP ? at + LONGEST_GROUP : end)) &&
        ends_cell(close + 1, end, separator, &next)) {
        *into = (cell){{at + 1, close}, *at};
        return next;
    }
    if (at != end && *at == '"') {
        if (!(close = closing_quote(at, end)))
            return NULL;
        *into = (cell){{at + 1, close}, *at};
        if (ends_cell(close + 1, end, separator, &next))
            return next;
        if (span_find(into->text, '\n') || span_find(into->text, '\r'))
            return NULL;
    } else if (at != end && (*at == '(' || *at == '[' || *at == '{') && separator != '\t' &&
               (close = skip_group(at, end)) && ends_cell(close, end, separator, &next)) {
        *into = (cell){{at, close}, 0};
        return next;
    }
    span rest = {at, end};
    if (separator == ' ') {
        *into = (cell){span_word(&rest), 0};
        return rest.start;
    }
    next = span_find(rest, separator);
    *into = (cell){span_trim((span){at, next ? next : end}), 0};
    return next ? next : end;
}

static tricl_status add_cell(tricl_context *context, row *into, cell added) {
    if (into->fields == into->room) {
        TRY(job_poll(context));
        TRY(GROW(context, into->cells, into->room + 256));
        into->room += 256;
    }
    into->cells[into->fields++] = added;
    if (!span_empty(added.text))
        into->count = into->fields;
    return TRICL_OK;
}

static const char *find_colon(span line) {
    const char *at = skip_padding(line.start, line.end, 0), *close;
    if (at != line.end && *at == '"') {
        close = closing_quote(at, line.end);
        return close && ends_cell(close + 1, line.end, ':', &at) && at != line.end ? at : NULL;
    }
    bool digits = true;
    for (const char *start = at; at != line.end && !strchr("\t,;{#\"", *at); at++) {
        if (*at == ':' && at != start &&
            (at + 1 == line.end || blank_length(at + 1, line.end) ||
             (digits && !span_find((span){at + 1, line.end}, ':'))))
            return at;
        digits = digits && is_digit(*at);
    }
    return NULL;
}

span without_terminator(span line, char mark) {
    for (span rest = span_trim(line); !span_empty(rest) && rest.end[-1] == mark;) {
        line.end = rest.end - 1;
        rest = span_trim((span){rest.start, line.end});
    }
    return line;
}

const char *row_find_link(span line, const char *link) {
    if (*link == ':')
        return find_colon(line);
    line = span_trim(line);
    bool quoted = false;
    for (const char *at = line.start; at != line.end; at++) {
        if (!quoted && strchr("\t,;|", *at))
            return NULL;
        if (!quoted && at != line.start && span_begins((span){at, line.end}, link))
            return at;
        quoted ^= *at == '"';
    }
    return NULL;
}

span after_vertex_word(span text) {
    for (span rest = text, word; !span_empty(word = span_word(&rest)) && *word.start != '"';)
        if (span_among(word, "vertex node") && !span_empty(span_trim(rest)))
            return span_trim(rest);
    return text;
}

/* Takes the brackets off a list as Python prints it, whose names may be in apostrophes. Round ones
 * may belong to one name, or hold a neighbour and its weight. */
static void open_list(span *list, dialect *style) {
    span bare = span_trim(without_terminator(*list, ','));
    span inner = within_brackets(*list);
    if (span_is(bare, "()") || span_is(bare, "set()")) {
        list->start = list->end;
    } else if (inner.start &&
               (*list->start != '(' || (!style->weighted && span_find(inner, ',')))) {
        *list = inner;
        style->apostrophes = true;
    }
}

/* Takes the first cell off "1: 2, 3". */
static tricl_status take_head(tricl_context *context, span *line, dialect style, row *into) {
    const char *link = row_find_link(*line, style.link);
    into->has_link = link != NULL;
    if (!link)
        return TRICL_OK;
    cell head = {span_trim((span){line->start, link}), 0};
    if (style.worded_heads)
        head.text = after_vertex_word(head.text);
    if (span_length(head.text) >= 2 && *head.text.start == head.text.end[-1] &&
        (*head.text.start == '"' || (style.apostrophes && *head.text.start == '\'')))
        head = (cell){{head.text.start + 1, head.text.end - 1}, *head.text.start};
    *line = span_trim((span){link + strlen(style.link), line->end});
    return add_cell(context, into, head);
}

static tricl_status split_weighted(tricl_context *context, span list, row *into) {
    for (cell name; !span_empty(list) && !span_begins(list, "# ");) {
        into->lacks_weight = !take_weighted(&list, &name);
        if (into->lacks_weight)
            break;
        TRY(add_cell(context, into, name));
    }
    return TRICL_OK;
}

static bool begins_remark(const char *at, const char *end, dialect style) {
    return *at == '#' && (at + 1 == end || at[1] == ' ' || !style.hash_names);
}

tricl_status row_split(tricl_context *context, span line, dialect style, row *into) {
    into->fields = into->count = 0;
    into->unclosed = into->lacks_weight = false;
    if (style.terminator)
        line = without_terminator(line, style.terminator);
    if (style.last_weight)
        line = without_last_weight(line);
    if (style.separator == PACKED) {
        for (line = span_trim(line); !span_empty(line); line.start++)
            TRY(add_cell(context, into, (cell){{line.start, line.start + 1}, 0}));
        return TRICL_OK;
    }
    if (style.bracketed && within_brackets(line).start)
        line = within_brackets(line);
    if (style.link)
        TRY(take_head(context, &line, style, into));
    if (style.link && into->has_link)
        open_list(&line, &style);
    if (style.weighted && into->has_link)
        return split_weighted(context, span_trim(line), into);
    /* The first lists may have been too short to show their separator. */
    if (style.link && style.separator == ' ' && style.terminator &&
        find_unquoted(line, style.terminator))
        style.separator = style.terminator;
    if (style.link && style.separator == ' ' && find_unquoted(line, ','))
        style.separator = ',';
    for (const char *at = line.start;; at += style.separator != ' ') {
        at = skip_padding(at, line.end, style.separator);
        if (style.separator == ' ' &&
            (at == line.end || (into->fields >= 2 && begins_remark(at, line.end, style))))
            return TRICL_OK;
        cell next;
        into->unclosed = !(at = take_cell(at, line.end, style, &next));
        if (into->unclosed)
            return TRICL_OK;
        TRY(add_cell(context, into, next));
        if (at == line.end)
            return TRICL_OK;
    }
}

/* "#tag,other" may be a row whose first name is a hash tag. */
static tricl_status note_comment(text_input *input, span line, dialect style, row *into) {
    if (into->doubtful_comment || span_length(line) < 2 || !strchr("#%", *line.start) ||
        !(is_letter(line.start[1]) || line.start[1] & 0x80))
        return TRICL_OK;
    TRY(row_split(input->context, line, style, into));
    if (into->count >= 2)
        into->doubtful_comment = input->line;
    return TRICL_OK;
}

tricl_status row_read(text_input *input, dialect style, row *into) {
    for (span line;;) {
        TRY(text_line(input, &line));
        into->line = input->line;
        if (!line.start) {
            into->fields = into->count = 0;
            into->unclosed = false;
            return TRICL_OK;
        }
        if (row_is_comment(line, style)) {
            TRY(note_comment(input, line, style, into));
            continue;
        }
        TRY(row_split(input->context, line, style, into));
        for (bool grown = true; into->unclosed;) {
            TRY(job_poll(input->context));
            TRY(text_extend(input, &line, &grown));
            if (!grown || input->line - into->line > MOST_QUOTED_LINES) {
                into->fields = into->count = 0;
                return TRICL_OK;
            }
            TRY(row_split(input->context, line, style, into));
        }
        if (into->count)
            return TRICL_OK;
    }
}

bool is_formula(span name) {
    while (!span_empty(name) && *name.start == '\'')
        name.start++;
    return !span_empty(name) && strchr("=+-@\t\r", *name.start) &&
           span_number_kind(name) == NOT_A_NUMBER;
}

span cell_name(cell from, name_buffer buffer) {
    if (from.quote == '"' && is_formula(from.text))
        from.text.start += *from.text.start == '\'';
    if (!from.quote || !span_find(from.text, from.quote))
        return from.text;
    size_t length = 0;
    for (const char *at = from.text.start; at < from.text.end && length < sizeof(name_buffer);
         at++) {
        buffer[length++] = *at;
        at += *at == from.quote;
    }
    return (span){buffer, buffer + length};
}
