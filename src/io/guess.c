/* An edge list whose header does not name the ends. Every guess here is stated in a warning. */
#include "io/edge_table.h"

typedef struct {
    size_t cells[CELL_TEXT + 1]; /* of each kind */
    bool candidate;
} column_profile;

typedef struct {
    size_t width, rows, relations;
    column_profile columns[COMPARED_COLUMNS];
    uint64_t *homes; /* for each name, the columns that it is in */
} profile;

void warn_of_first_rows(const table *sheet, size_t first_row, size_t a, size_t b) {
    const reader *in = sheet->in;
    if (in->options.header != TRICL_HEADER_AUTO)
        return;
    const sampled_row *first = &sheet->rows[0];
    sampled_cell from = table_cell(first, a), to = table_cell(first, b);
    if (first_row > 0) {
        span text = {first->cells[0].raw.text.start, first->cells[first->count - 1].raw.text.end};
        text_warn(&in->input, first->line,
                  "'%.*s' is skipped as a header or a title%s; --no-header reads it as data",
                  SHOWN(text), first_row > 1 ? ", with the rows that follow it" : "");
    } else if (sheet->row_count > 1 && from.kind == CELL_TEXT && to.kind == CELL_TEXT &&
               !table_recurs(sheet, from) && !table_recurs(sheet, to)) {
        text_warn(&in->input, first->line,
                  "'%.*s' and '%.*s' are read as an edge; --header reads them as a header",
                  SHOWN(from.raw.text), SHOWN(to.raw.text));
    }
}

static tricl_status profile_columns(const table *sheet, size_t first_row, profile *found) {
    *found = (profile){.rows = sheet->row_count - first_row};
    TRY(TAKE_ZEROED(&sheet->in->context->scratch, found->homes, sheet->names.count));
    for (size_t r = first_row; r < sheet->row_count; r++)
        found->relations += table_has_relation(&sheet->rows[r]);
    for (size_t r = first_row; r < sheet->row_count; r++)
        for (size_t i = 0; i < sheet->rows[r].count && i < COMPARED_COLUMNS; i++) {
            sampled_cell each = sheet->rows[r].cells[i];
            found->columns[i].cells[each.kind]++;
            found->width = i >= found->width ? i + 1 : found->width;
            if (each.name != NO_NAME)
                found->homes[each.name] |= word_bit(i);
        }
    return TRICL_OK;
}

static size_t mark_candidates(const sampled_row *header, profile *found) {
    size_t count = 0;
    for (size_t i = 0; i < found->width; i++) {
        column_profile *column = &found->columns[i];
        span name = header ? table_cell(header, i).raw.text : span_of("?");
        size_t names = column->cells[CELL_WHOLE] + column->cells[CELL_TEXT];
        column->candidate = 2 * names > found->rows && 4 * column->cells[CELL_MEASURE] <= names &&
                            !span_empty(name) && !header_is_attribute(name) &&
                            (i != 1 || found->relations < found->rows || found->rows == 1);
        count += column->candidate;
    }
    return count;
}

static size_t shared_names(const table *sheet, const profile *found, size_t a, size_t b) {
    size_t shared = 0;
    for (uint32_t i = 0; i < sheet->names.count; i++)
        shared += found->homes[i] >> a & found->homes[i] >> b & 1;
    return shared;
}

static bool is_text(const profile *found, size_t column) {
    return 2 * found->columns[column].cells[CELL_TEXT] > found->rows;
}

/* The ends are the first two candidates, unless those have no name in common and two columns of
 * words do. Columns of numbers prove nothing that way: small weights look like vertices. */
static void choose_ends(const table *sheet, const profile *found, size_t columns[2]) {
    size_t chosen = 0, most = 0;
    for (size_t i = 0; chosen < 2; i++)
        if (found->columns[i].candidate)
            columns[chosen++] = i;
    if (shared_names(sheet, found, columns[0], columns[1]))
        return;
    for (size_t b = 1; b < found->width; b++)
        for (size_t a = 0; a < b; a++) {
            bool eligible = found->columns[a].candidate && found->columns[b].candidate &&
                            is_text(found, a) && is_text(found, b);
            size_t shared = eligible ? shared_names(sheet, found, a, b) : 0;
            if (shared > most) {
                most = shared;
                columns[0] = a;
                columns[1] = b;
            }
        }
}

/* KONECT's first line, such as "% sym unweighted", says that the ends come first. */
static bool is_konect(const table *sheet, bool *bipartite) {
    span rest = text_window(&sheet->preview);
    bool marked = span_is(span_word(&rest), "%");
    span kind = span_word(&rest);
    *bipartite = marked && span_is(kind, "bip");
    return marked && span_among(kind, "sym asym bip");
}

static tricl_status check_guess(const table *sheet, const edge_layout *layout,
                                const profile *found) {
    const text_input *input = &sheet->in->input;
    const sampled_row *only = &sheet->rows[layout->first_row];
    if (found->rows == 1 && found->width > 2 && is_text(found, 1) && is_text(found, 2))
        return FAIL_AT(input, only->line, TRICL_ERROR_FORMAT,
                       "one row of %zu words is not a graph, unless --columns or --format says how",
                       only->filled);
    for (int i = 0; layout->header && i < 2; i++) {
        span name = table_cell(layout->header, layout->columns[i]).raw.text;
        if (header_is_attribute(name))
            return FAIL_AT(
                input, layout->header->line, TRICL_ERROR_FORMAT,
                "an edge needs two vertices, but column %zu is '%.*s'; --columns names the two",
                layout->columns[i] + 1, SHOWN(name));
    }
    return TRICL_OK;
}

tricl_status guess_columns(const table *sheet, edge_layout *layout) {
    const text_input *input = &sheet->in->input;
    size_t *columns = layout->columns;
    const sampled_row *header = layout->first_row ? &sheet->rows[layout->first_row - 1] : NULL;
    profile found;
    TRY(profile_columns(sheet, layout->first_row, &found));
    if (header && (header->count < found.width || header->filled < 2 ||
                   (sheet->style.separator == ' ' && header->count > found.width)))
        header = NULL; /* a title */
    layout->header = header;

    bool bipartite, konect = is_konect(sheet, &bipartite);
    size_t candidates = mark_candidates(header, &found);
    columns[0] = 0;
    columns[1] = 1;
    bool paired = header && header_find_ends(header, false, columns);
    if (!paired && !konect && found.width > 2 && candidates >= 2)
        choose_ends(sheet, &found, columns);
    TRY(check_guess(sheet, layout, &found));
    warn_of_first_rows(sheet, layout->first_row, columns[0], columns[1]);
    bool plain = candidates == 2 && columns[0] + columns[1] == 1;
    bool fractions = found.columns[columns[0]].cells[CELL_MEASURE] +
                     found.columns[columns[1]].cells[CELL_MEASURE];
    if (!konect && (fractions || (found.width > 2 && !plain)))
        text_warn(input, 0,
                  "of %zu columns, %zu and %zu are read as an edge's ends; --columns names others",
                  found.width, columns[0] + 1, columns[1] + 1);
    if (bipartite)
        return FAIL(input->context, TRICL_ERROR_FORMAT,
                    "this KONECT graph is bipartite and numbers each side from 1, so equal numbers "
                    "are different vertices; --columns 1,2 reads them as the same");
    return TRICL_OK;
}
