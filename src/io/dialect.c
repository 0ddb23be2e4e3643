/* Finding what separates a table's fields, by trying each candidate on its first lines. */
#include "io/edge_table.h"
#include "io/link.h"
#include "io/weights.h"

enum { COUNTED_FIELDS = 256 };

typedef struct {
    size_t considered;        /* lines from the first that splits: those above may be titles */
    size_t split, most_alike; /* lines that split; the most that split into equally many */
    size_t missplit; /* lines whose first field would be several numbers, or half a tuple */
    size_t tags;     /* lines whose second field begins with '#' */
    bool headed;     /* the first line splits as the header of an edge list or a matrix does */
} trial;

static bool has_odd_quotes(span line) {
    bool odd = false;
    for (; !span_empty(line); line.start++)
        odd ^= *line.start == '"';
    return odd;
}

/* An inch mark, as in 5", opens nothing. */
static bool opens_a_cell(span line) {
    const char *opening = NULL;
    for (const char *at = line.start; at != line.end; at++)
        if (*at == '"' && opening && at + 1 != line.end && at[1] == '"')
            at++;
        else if (*at == '"' && (opening || at == line.start || strchr(" \t,;|", at[-1])))
            opening = opening ? NULL : at;
    return opening;
}

/* Lengthens a line whose last cell has line ends in it, if that cell is closed in time. */
static tricl_status join_quoted_lines(text_input *preview, span *line, bool *torn) {
    text_input ahead = *preview;
    span joined = *line;
    for (bool grown = true; grown && ahead.line - preview->line < MOST_QUOTED_LINES;) {
        const char *end = joined.end;
        TRY(text_extend(&ahead, &joined, &grown));
        *torn |= !grown;
        if (has_odd_quotes((span){end, joined.end})) {
            *preview = ahead;
            *line = joined;
            break;
        }
    }
    return TRICL_OK;
}

static tricl_status collect_lines(table *sheet, dialect style, first_lines *into) {
    text_input preview = sheet->preview;
    into->count = 0;
    sheet->torn_cell = false;
    for (size_t tried = 0; into->count < TRIED_LINES && tried < 4 * (size_t)TRIED_LINES;) {
        span *line = &into->lines[into->count];
        TRY(text_line(&preview, line));
        if (!line->start)
            break;
        if (row_is_comment(*line, style))
            continue;
        tried++;
        if (opens_a_cell(*line))
            TRY(join_quoted_lines(&preview, line, &sheet->torn_cell));
        into->count += !has_odd_quotes(*line);
    }
    return TRICL_OK;
}

static bool is_torn_tuple(span text) {
    return span_begins(text, "(") && !span_find(text, ')');
}

static bool begins_with_two_numbers(span text) {
    span first = span_word(&text), second = span_word(&text);
    return span_number_kind(first) != NOT_A_NUMBER && span_number_kind(second) != NOT_A_NUMBER &&
           is_digit(first.end[-1]);
}

static tricl_status try_dialect(table *sheet, const first_lines *text, dialect style,
                                trial *found) {
    uint8_t lines_with[COUNTED_FIELDS] = {0};
    row *current = &sheet->current;
    *found = (trial){0};
    for (size_t i = 0; i < text->count; i++) {
        span line = text->lines[i];
        if (style.separator == ' ' || find_unquoted(line, style.separator))
            TRY(row_split(sheet->in->context, line, style, current));
        else
            current->fields = 0;
        found->considered += found->split || current->fields >= 2 || 2 * i >= text->count;
        if (current->fields < 2)
            continue;
        size_t alike = ++lines_with[current->fields % COUNTED_FIELDS];
        found->most_alike = alike > found->most_alike ? alike : found->most_alike;
        found->split++;
        cell first = current->cells[0], second = current->cells[1];
        found->headed |=
            i == 0 && (span_empty(first.text) || header_is_customary(first.text, second.text));
        found->missplit += !found->headed && !first.quote &&
                           (begins_with_two_numbers(first.text) || is_torn_tuple(first.text));
        found->tags += span_length(second.text) > 1 && *second.text.start == '#';
    }
    return TRICL_OK;
}

/* A mark that splits most lines beats blanks, which names and titles hold as well. */
static tricl_status choose_separator(table *sheet, const first_lines *text, const char *marks) {
    trial best = {0}, found;
    char last_resort = 0;
    dialect style = {.apostrophes = sheet->style.apostrophes, .bracketed = sheet->style.bracketed};
    sheet->style.separator = ' ';
    for (; *marks; marks++) {
        style.separator = *marks;
        TRY(try_dialect(sheet, text, style, &found));
        if (found.split >= 2 && !last_resort)
            last_resort = *marks;
        if (2 * found.split > found.considered && 2 * found.missplit <= found.split &&
            (4 * found.split > text->count || found.split == found.considered) &&
            found.split + found.most_alike > best.split + best.most_alike) {
            best = found;
            sheet->style.separator = *marks;
        }
    }
    if (sheet->style.separator == ' ' && last_resort) {
        style.separator = ' ';
        TRY(try_dialect(sheet, text, style, &found));
        if (!found.split) /* adjacency lists, most of them empty */
            sheet->style.separator = last_resort;
    }
    if (sheet->style.separator == '\t' && best.most_alike < text->count) {
        style.separator = ' ';
        TRY(try_dialect(sheet, text, style, &found));
        if (found.most_alike == text->count) /* tabs that only line the columns up */
            sheet->style.separator = ' ';
    }
    return TRICL_OK;
}

static bool is_packed(const first_lines *text) {
    for (size_t i = 0; i < text->count; i++) {
        span line = span_trim(text->lines[i]);
        if (span_length(line) < 2 || strspn(line.start, "01") < span_length(line))
            return false;
    }
    return text->count >= 2;
}

static bool has_unquoted(span text, const char *marks) {
    for (; *marks; marks++)
        if (find_unquoted(text, *marks))
            return true;
    return false;
}

/* Most of the lines, and all but two, which may be a title and a header. */
static bool is_nearly_all(size_t lines, const first_lines *text) {
    return lines + 2 >= text->count && 2 * lines > text->count;
}

/* As in "1 2;": the mark ends nearly every line, separates nothing, and leaves lines that split. */
static bool is_terminator(const first_lines *text, char mark) {
    size_t ended = 0, split = 0;
    for (size_t i = 0; i < text->count; i++) {
        span line = span_trim(text->lines[i]), rest = without_terminator(line, mark);
        if (find_unquoted(rest, mark))
            return false;
        ended += rest.end != line.end;
        split += has_unquoted(rest, " \t,;|:-");
    }
    return is_nearly_all(ended, text) && 2 * split > text->count;
}

static void cut_terminators(first_lines *text, dialect *style) {
    for (const char *mark = ";,"; *mark && !style->terminator; mark++)
        if (*mark != style->separator && is_terminator(text, *mark))
            style->terminator = *mark;
    for (size_t i = 0; style->terminator && i < text->count; i++)
        text->lines[i] = without_terminator(text->lines[i], style->terminator);
}

/* In "a - b: 5", what stands before the colon is two names. In a list it is one. */
static bool is_weighted_edge(span line) {
    span ends = without_last_weight(line);
    if (ends.end == line.end || find_unquoted(ends, ':'))
        return false;
    ends = span_trim(ends);
    if (after_vertex_word(ends).start != ends.start)
        return false;
    return has_unquoted(ends, " \t,;|->") || row_find_link(ends, "\u2192");
}

/* If a number has a list of its own, the numbers are vertices. */
static void cut_last_weights(first_lines *text, dialect *style) {
    size_t edges = 0;
    for (size_t i = 0; i < text->count; i++) {
        span line = text->lines[i];
        const char *colon = row_find_link(line, ":");
        if (colon && span_is_number((span){line.start, colon}))
            return;
        edges += is_weighted_edge(line);
    }
    style->last_weight = edges >= 2 && is_nearly_all(edges, text);
    for (size_t i = 0; style->last_weight && i < text->count; i++)
        text->lines[i] = without_last_weight(text->lines[i]);
}

/* Python prints a pair as "('a', 'b')". */
static void note_wrappers(const first_lines *text, dialect *style) {
    size_t bracketed = 0, apostrophes = 0;
    for (size_t i = 0; i < text->count; i++) {
        span line = within_brackets(text->lines[i]);
        bracketed += line.start != NULL;
        line = span_trim(line.start ? line : text->lines[i]);
        const char *close =
            span_begins(line, "'") ? span_find((span){line.start + 1, line.end}, '\'') : NULL;
        apostrophes += close && (close + 1 == line.end || strchr(" \t,;|:", close[1]));
    }
    style->bracketed = bracketed && bracketed + (text->count > 2) >= text->count;
    style->apostrophes = 2 * apostrophes > text->count;
}

static const char *candidates(const reader *in) {
    if (in->options.format == TRICL_FORMAT_CSV)
        return ";,";
    return in->hint == TRICL_FORMAT_CSV ? "\t,;|" : "\t;,|";
}

tricl_status table_choose_dialect(table *sheet) {
    const tricl_read_options *options = &sheet->in->options;
    dialect *style = &sheet->style;
    bool open = options->format == TRICL_FORMAT_AUTO && !options->columns;
    char given =
        (char)(options->format == TRICL_FORMAT_TSV && !options->separator ? '\t'
                                                                          : options->separator);
    first_lines text;
    trial found;
    for (int pass = 0; pass < 2; pass++) { /* the first supposes that names may begin with '#' */
        *style = (dialect){.separator = given, .hash_names = pass == 0};
        TRY(collect_lines(sheet, *style, &text));
        cut_terminators(&text, style);
        if (!given && options->format != TRICL_FORMAT_ADJACENCY &&
            sheet->in->hint != TRICL_FORMAT_ADJACENCY)
            cut_last_weights(&text, style);
        note_wrappers(&text, style);
        if ((open || options->format == TRICL_FORMAT_ADJACENCY) && !style->bracketed)
            TRY(choose_link(sheet, &text));
        if (style->link)
            continue;
        if (!given && (open || options->format == TRICL_FORMAT_MATRIX) && is_packed(&text))
            style->separator = PACKED;
        else if (!given)
            TRY(choose_separator(sheet, &text, candidates(sheet->in)));
        if (style->separator == ' ' && !given && options->format == TRICL_FORMAT_CSV)
            style->separator = ',';
        if (pass == 1)
            break;
        TRY(try_dialect(sheet, &text, *style, &found));
        if (found.tags)
            break;
    }
    return TRICL_OK;
}
