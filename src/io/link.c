#include "io/link.h"

#include "io/weights.h"

/* The word is part of the names if the neighbours have it too. */
static bool has_worded_heads(const first_lines *text, const char *link) {
    bool neighbours = false;
    for (size_t i = 0; i < text->count; i++) {
        span line = text->lines[i];
        const char *at = row_find_link(line, link);
        if (!at)
            continue;
        span head = span_trim((span){line.start, at}), rest = {at + strlen(link), line.end};
        if (after_vertex_word(head).start == head.start)
            return false;
        neighbours |= !span_empty(span_trim(rest));
        for (; !span_empty(rest); rest.start++)
            if (span_begins(rest, "vertex") || span_begins(rest, "node"))
                return false;
    }
    return neighbours;
}

/* In "1: 2, 3", any one line with a comma shows what separates the neighbours. A bar does so only
 * if the heads have none, as some identifiers hold it. */
static bool adopt_link(const first_lines *text, const char *link, dialect *style) {
    size_t linked = 0;
    bool worded = has_worded_heads(text, link);
    bool semicolons = false, commas = false, bars = false, barred_heads = false, phrases = false;
    for (size_t i = 0; i < text->count; i++) {
        span line = text->lines[i];
        const char *at = row_find_link(line, link);
        if (!at && i + 1 == text->count)
            return false;
        if (!at)
            continue;
        linked++;
        span head = span_trim((span){line.start, at}), rest = {at, line.end};
        head = worded ? after_vertex_word(head) : head;
        semicolons |= find_unquoted(rest, ';') != NULL;
        commas |= find_unquoted(rest, ',') != NULL;
        bars |= find_unquoted(rest, '|') != NULL;
        barred_heads |= span_find(head, '|') != NULL;
        phrases |= *head.start != '"' && span_find(head, ' ');
    }
    if (3 * linked < 2 * text->count || !linked)
        return false;
    style->link = link;
    style->worded_heads = worded;
    if (style->separator)
        return true;
    if (semicolons || commas)
        style->separator = semicolons ? ';' : ',';
    else if (bars && !barred_heads)
        style->separator = '|';
    else
        style->separator = phrases ? ',' : ' ';
    return true;
}

static bool has_weight(span text) {
    return take_weighted(&text, &(cell){0});
}

/* Rows such as "a -> b 0.5" are an edge list with an arrow for its second column. */
static tricl_status is_a_column(table *sheet, const first_lines *text, const char *arrow,
                                bool *column) {
    const row *current = &sheet->current;
    size_t fields = 0;
    *column = true;
    for (size_t i = 0; *column && i < text->count; i++) {
        if (!row_find_link(text->lines[i], arrow))
            continue;
        TRY(row_split(sheet->in->context, text->lines[i], (dialect){.separator = ' '},
                      &sheet->current));
        fields = fields ? fields : current->fields;
        *column =
            current->fields == fields && fields >= 3 && !find_unquoted(text->lines[i], ',') &&
            span_same(current->cells[1].text, span_trim(span_of(arrow))) &&
            !(has_weight(current->cells[2].text) && has_weight(current->cells[fields - 1].text));
    }
    return TRICL_OK;
}

/* Names hold dashes too, so one joins two names only where nothing else could. */
static bool has_only_a_dash(const first_lines *text, const char *dash) {
    for (size_t i = 0; i < text->count; i++) {
        span line = span_trim(text->lines[i]);
        const char *at = row_find_link(line, dash);
        for (const char *mark = *dash == ' ' ? "\t,;|" : "\t,;| "; at && *mark; mark++)
            if (span_find(line, *mark))
                return false;
        if (!at || row_find_link((span){at + strlen(dash) - 1, line.end}, dash))
            return false;
    }
    return true;
}

/* In a large graph the neighbours' own rows lie further down, so numbers count where the head is
 * one. */
static bool is_vertex(const span *heads, size_t count, span head, span name) {
    uint64_t number;
    if (span_count(head, &number) && span_count(name, &number))
        return true;
    for (size_t i = 0; i < count; i++)
        if (span_same(heads[i], name))
            return true;
    return false;
}

typedef struct {
    size_t cells, vertices; /* the first few of each list; those that are known vertices */
    bool weightless;        /* most lists lack their weights, or a head has one */
    bool torn;              /* a quoted name was split */
} tally;

static tricl_status count_vertices(table *sheet, const first_lines *text, dialect style,
                                   tally *found) {
    enum { TRIED_CELLS = 8 };
    const row *current = &sheet->current;
    span heads[TRIED_LINES];
    size_t head_count = 0, weighted = 0, unweighted = 0;
    *found = (tally){0};
    for (size_t i = 0; i < text->count; i++) {
        TRY(row_split(sheet->in->context, text->lines[i], style, &sheet->current));
        if (!current->has_link)
            continue;
        heads[head_count++] = current->cells[0].text;
        found->weightless |= has_weight(current->cells[0].text);
        unweighted += current->lacks_weight;
        weighted += !current->lacks_weight && current->count > 1;
    }
    found->weightless |= weighted <= unweighted;
    for (size_t i = 0; i < text->count; i++) {
        TRY(row_split(sheet->in->context, text->lines[i], style, &sheet->current));
        for (size_t k = 1; current->has_link && k < current->count && k <= TRIED_CELLS; k++) {
            cell each = current->cells[k];
            found->cells++;
            found->vertices += is_vertex(heads, head_count, current->cells[0].text, each.text);
            found->torn |= !each.quote && span_find(each.text, '"');
        }
    }
    return TRICL_OK;
}

/* One stray mark must not make a single name of each other list. */
static tricl_status confirm_separator(table *sheet, const first_lines *text, tally *best) {
    dialect style = sheet->style;
    tally found;
    TRY(count_vertices(sheet, text, style, best));
    for (const char *mark = ";,| "; *mark; mark++) {
        style.separator = *mark;
        TRY(count_vertices(sheet, text, style, &found));
        if (found.vertices > best->vertices && 4 * found.vertices >= 3 * found.cells &&
            !found.torn) {
            *best = found;
            sheet->style.separator = *mark;
        }
    }
    return TRICL_OK;
}

/* "Fe(2)" may be a name, so what is left without the weights must be known vertices, if the lines
 * are few enough to tell. */
static tricl_status note_weights(table *sheet, const first_lines *text) {
    dialect style = sheet->style;
    tally found;
    style.weighted = true;
    TRY(count_vertices(sheet, text, style, &found));
    sheet->style.weighted = !found.weightless && (found.vertices || text->count == TRIED_LINES);
    return TRICL_OK;
}

static tricl_status find_link(table *sheet, const first_lines *text) {
    static const char *const links[] = {"<->",  "-->", "->",       "=>", "\u2192",
                                        " -- ", " - ", " \u2013 ", "--", "-"};
    enum { ARROWS = 5, LINKS = sizeof links / sizeof *links };
    if (adopt_link(text, ":", &sheet->style) || sheet->style.separator)
        return TRICL_OK;
    for (int i = 0; i < LINKS; i++) {
        dialect style = sheet->style;
        bool column;
        if (!adopt_link(text, links[i], &style) ||
            (i >= ARROWS && !has_only_a_dash(text, links[i])))
            continue;
        TRY(is_a_column(sheet, text, links[i], &column));
        if (!column)
            sheet->style = style;
        break;
    }
    return TRICL_OK;
}

tricl_status choose_link(table *sheet, const first_lines *text) {
    bool given = sheet->style.separator;
    TRY(find_link(sheet, text));
    if (!sheet->style.link || given)
        return TRICL_OK;
    tally found;
    TRY(confirm_separator(sheet, text, &found));
    /* Cells that are all vertices have no weights: "(2, 3)" is then two neighbours. */
    return found.vertices == found.cells ? TRICL_OK : note_weights(sheet, text);
}
