/* Recognising adjacency lists, and which of their kinds a table is. */
#include "base/random.h"
#include "io/list_table.h"

/* Lists without colons differ from an edge list with extra columns in that no vertex has two rows,
 * and in that their lengths vary or else each edge is listed from both of its ends. */
static tricl_status has_plain_lists(const table *sheet, size_t first_row, bool *found,
                                    bool *symmetric) {
    enum { NO_ROW = 0 };
    uint32_t *row_of, *last_seen_in; /* 1 + a row's place */
    size_t shortest = SIZE_MAX, longest = 0, neighbours = 0, mutual = 0, recurring = 0, pairs = 0;
    uint64_t balance = 0;
    *found = *symmetric = false;
    TRY(TAKE_ZEROED(&sheet->in->context->scratch, row_of, sheet->names.count));
    TRY(TAKE_ZEROED(&sheet->in->context->scratch, last_seen_in, sheet->names.count));
    for (size_t r = first_row; r < sheet->row_count; r++) {
        const sampled_row *each = &sheet->rows[r];
        uint32_t head = each->cells[0].name;
        if (head == NO_NAME || row_of[head] != NO_ROW || each->filled < each->count)
            return TRICL_OK;
        row_of[head] = (uint32_t)r + 1;
        shortest = each->count < shortest ? each->count : shortest;
        longest = each->count > longest ? each->count : longest;
        pairs += each->count == 2;
    }
    for (size_t r = first_row; r < sheet->row_count; r++)
        for (size_t i = 1; i < sheet->rows[r].count && i < COMPARED_COLUMNS; i++) {
            sampled_cell each = sheet->rows[r].cells[i];
            if (each.kind == CELL_MEASURE || last_seen_in[each.name] == r + 1)
                return TRICL_OK;
            uint64_t own = last_seen_in[each.name] = (uint32_t)r + 1, other = row_of[each.name];
            neighbours++;
            recurring += each.kind == CELL_WHOLE || table_recurs(sheet, each);
            if (other == NO_ROW || other == own)
                continue;
            uint64_t pair = own < other ? own << 32 | other : other << 32 | own;
            balance += own < other ? random_next(&pair) : -random_next(&pair);
            mutual++;
        }
    *symmetric = mutual && balance == 0 && (!sheet->whole_sample || mutual == neighbours);
    bool one_slip = pairs >= 3 && pairs + 1 == sheet->row_count - first_row;
    bool varied =
        shortest < longest && !one_slip && (2 * recurring > neighbours || !sheet->whole_sample);
    *found = longest > 2 && (varied || *symmetric);
    return TRICL_OK;
}

/* Whether every row has in this column the number of cells after it, and not all have the same. */
static bool has_degrees(const table *sheet, size_t first_row, size_t column) {
    bool varied = false;
    for (size_t r = first_row; r < sheet->row_count; r++) {
        const sampled_row *each = &sheet->rows[r];
        uint64_t degree;
        if (!span_count(table_cell(each, column).raw.text, &degree) ||
            degree != each->count - column - 1)
            return false;
        varied |= each->count != sheet->rows[first_row].count;
    }
    return varied && sheet->row_count - first_row >= 4;
}

static bool is_lad(const table *sheet) {
    uint64_t vertices;
    return sheet->rows[0].count == 1 && span_count(sheet->rows[0].cells[0].raw.text, &vertices) &&
           vertices >= sheet->row_count - 1 && has_degrees(sheet, 1, 0);
}

/* With one partner in every row, SIF is an edge list. */
static bool is_sif(const table *sheet, size_t first_row) {
    size_t relations = 0;
    bool varied = false;
    for (size_t r = first_row; r < sheet->row_count; r++) {
        const sampled_row *each = &sheet->rows[r];
        if (each->count > 1 &&
            (!table_has_relation(each) || each->cells[each->count - 1].kind == CELL_MEASURE))
            return false;
        relations += each->count > 1;
        varied |= each->count != sheet->rows[first_row].count;
    }
    return varied && relations >= 2;
}

/* The kinds whose rows are not just a vertex and its neighbours. */
static tricl_status recognise_special(table *sheet, size_t first_row, list_layout *layout,
                                      bool *found) {
    tricl_header mode = sheet->in->options.header;
    *layout = (list_layout){.first_row = first_row, .lad = is_lad(sheet)};
    size_t top = mode == TRICL_HEADER_PRESENT ? first_row : 0;
    if (is_sif(sheet, top) || (has_degrees(sheet, top, 1) && table_is_key(sheet, top, 0)))
        *layout = (list_layout){.first_row = top, .skipped = 1};
    *found = layout->lad || layout->skipped;
    if (layout->lad)
        layout->first_row = 1;
    return *found ? TRICL_OK : recognise_list_cells(sheet, first_row, layout, found);
}

tricl_status recognise_lists(table *sheet, size_t first_row, list_layout *layout, bool *found) {
    bool symmetric, special = false;
    *layout = (list_layout){.first_row = first_row};
    TRY(has_plain_lists(sheet, first_row, found, &symmetric));
    if (!*found || !symmetric)
        TRY(recognise_special(sheet, first_row, layout, &special));
    *found |= special;
    return TRICL_OK;
}

/* Lists that are split wrongly name none of the rows' vertices. Neither may the first lists of a
 * large graph, but their names are of the same kind. */
static bool names_only_strangers(const table *sheet, size_t first_row) {
    size_t unlike = 0, words = 0;
    for (size_t r = first_row; r < sheet->row_count; r++) {
        const sampled_row *each = &sheet->rows[r];
        if (table_recurs(sheet, each->cells[0]))
            return false;
        if (each->count < 2 || each->cells[1].raw.quote)
            continue;
        bool numbered = each->cells[0].kind == CELL_WHOLE;
        unlike += numbered != (each->cells[1].kind == CELL_WHOLE);
        words += !numbered;
    }
    return 2 * unlike > sheet->row_count - first_row || (sheet->whole_sample && words >= 3);
}

/* Above "1: 2, 3", lines without a colon are titles. Without colons, only the caller knows. */
tricl_status lay_out_lists(table *sheet, list_layout *layout) {
    const reader *in = sheet->in;
    const char *link = sheet->style.link;
    size_t first = 0;
    while (link && first < sheet->row_count && !sheet->rows[first].has_link)
        first++;
    if (first == 0 || first == sheet->row_count)
        first = in->options.header == TRICL_HEADER_PRESENT;
    else
        text_warn(&in->input, sheet->rows[0].line, "skipped as a title");
    *layout = (list_layout){.first_row = first};
    if (link && *link != ':' && in->options.format == TRICL_FORMAT_AUTO)
        text_warn(&in->input, 0,
                  "'%s' is read as joining a vertex to what follows it; --separator decides", link);
    if (link && sheet->style.separator == '|' && !in->options.separator)
        text_warn(&in->input, 0, "'|' is read as separating neighbours; --separator decides");
    if (link && *link == ':' && names_only_strangers(sheet, first))
        text_warn(&in->input, 0,
                  "no neighbour has a row of its own among the first; if the lists are split "
                  "wrongly, --separator decides");
    bool found;
    TRY(link ? TRICL_OK : recognise_lists(sheet, first, layout, &found));
    if (layout->lad || layout->skipped)
        text_warn(&in->input, 0, "column %d is read as %s, not as a vertex", layout->lad ? 1 : 2,
                  layout->lad ? "the degree" : "the degree or the kind of edge");
    return TRICL_OK;
}
