/* Adjacency lists that have all of a vertex's neighbours in one cell. */
#include "io/edge_table.h"
#include "io/list_table.h"
#include "io/spelling.h"

tricl_status split_list(tricl_context *context, span text, char mark, row *into) {
    dialect style = {.separator = mark, .hash_names = true};
    style.bracketed = style.apostrophes = within_brackets(text).start != NULL;
    return row_split(context, text, style, into);
}

/* False unless each row has a vertex of its own. */
static bool has_heads(const table *sheet, const list_layout *layout) {
    for (size_t r = layout->first_row; r < sheet->row_count; r++) {
        const sampled_row *each = &sheet->rows[r];
        sampled_cell head = table_cell(each, layout->head);
        if (each->count > layout->width || head.name == NO_NAME ||
            span_find(head.raw.text, layout->mark) ||
            span_begins(table_cell(each, layout->list).raw.text, "("))
            return false;
    }
    return table_is_key(sheet, layout->first_row, layout->head);
}

/* pandas may write a column of integers as "7.0". */
static tricl_status collect_heads(const table *sheet, const list_layout *layout,
                                  dictionary *vertices) {
    name_buffer whole;
    uint32_t number;
    for (size_t r = layout->first_row; r < sheet->row_count; r++) {
        span head = sheet->rows[r].cells[layout->head].raw.text;
        TRY(dictionary_add(sheet->in->context, vertices,
                           spell_whole(head, whole) ? span_of(whole) : head, &number));
    }
    return TRICL_OK;
}

/* Cells are lists if their parts are the rows' vertices. Those of a large graph may all lie below
 * the sample, so numbers count too. The score is 0 if they are not, and grows with the parts that
 * are such vertices. */
static tricl_status score_layout(table *sheet, const list_layout *layout, dictionary *vertices,
                                 size_t *score) {
    size_t lists = 0, parts = 0, heads = 0, numbers = 0;
    *score = 0;
    if (!has_heads(sheet, layout))
        return TRICL_OK;
    TRY(collect_heads(sheet, layout, vertices));
    for (size_t r = layout->first_row; r < sheet->row_count; r++) {
        const row *split = &sheet->current;
        TRY(split_list(sheet->in->context, table_cell(&sheet->rows[r], layout->list).raw.text,
                       layout->mark, &sheet->current));
        lists += split->count > 1;
        for (size_t i = 0; split->count > 1 && i < split->count; i++, parts++) {
            uint64_t number;
            heads += dictionary_find(vertices, split->cells[i].text) != NO_NAME;
            numbers += span_count(split->cells[i].text, &number);
        }
    }
    if (lists >= 2 && 4 * lists >= sheet->row_count - layout->first_row &&
        (sheet->whole_sample ? 2 * heads > parts : heads >= 3 || numbers == parts))
        *score = 1 + heads;
    return TRICL_OK;
}

/* A header that says which column has the lists may stand below a title, among other columns. */
static const sampled_row *find_list_header(const table *sheet, list_layout *layout) {
    if (sheet->in->options.header == TRICL_HEADER_ABSENT)
        return NULL;
    for (size_t r = 0; r < sheet->row_count && r < MOST_TITLE_ROWS; r++) {
        const sampled_row *each = &sheet->rows[r];
        for (size_t i = 0; each->count > 1 && i < each->count && i < COMPARED_COLUMNS; i++)
            if ((r == 0 || !table_recurs(sheet, each->cells[i])) &&
                span_among(each->cells[i].raw.text, "neighbors neighbours adjacency adjacent "
                                                    "friends links connections targets edges")) {
                *layout = (list_layout){.first_row = r + 1, .list = i, .width = each->count};
                return each;
            }
    }
    return NULL;
}

static size_t first_row_without_names(const table *sheet, size_t guess) {
    tricl_header mode = sheet->in->options.header;
    cell_kind corner = sheet->rows[0].cells[0].kind;
    if (mode != TRICL_HEADER_AUTO)
        return mode == TRICL_HEADER_PRESENT ? guess : 0;
    return corner == CELL_EMPTY || (guess && corner != table_typical_row(sheet)->cells[0].kind);
}

/* Row numbers would pass for the vertices, so a column without a name serves only if it must. */
static bool may_hold_heads(const sampled_row *header, size_t column, size_t list) {
    if (!header || header->count == 2)
        return column != list;
    span name = header->cells[column].raw.text;
    return column != list && !span_empty(name) && !header_is_attribute(name);
}

tricl_status recognise_list_cells(table *sheet, size_t first_row, list_layout *layout,
                                  bool *found) {
    list_layout tried = {
        .first_row = first_row_without_names(sheet, first_row), .list = 1, .width = 2};
    const sampled_row *header = find_list_header(sheet, &tried);
    size_t best = 0, score;
    for (; tried.head < tried.width && tried.head < COMPARED_COLUMNS; tried.head++)
        for (const char *mark = ",;| "; *mark && may_hold_heads(header, tried.head, tried.list);
             mark++) {
            tried.mark = *mark;
            dictionary vertices = {0};
            tricl_status status = score_layout(sheet, &tried, &vertices, &score);
            dictionary_release(&vertices);
            TRY(status);
            if (score > best) {
                best = score;
                *layout = tried;
            }
        }
    *found = best > 0;
    if (*found && layout->width > 2)
        text_warn(&sheet->in->input, header->line,
                  "of %zu columns, %zu is read as the vertex and %zu as its neighbours",
                  layout->width, layout->head + 1, layout->list + 1);
    return TRICL_OK;
}
