/* Recognising an adjacency matrix, and where its names and entries are. */
#include "io/matrix_table.h"

enum { WIDEST_EDGE_LIST = 8 }; /* of numbers alone, when it also has that many rows */

static bool is_word(sampled_cell which) {
    return which.number == NOT_A_NUMBER && entry_of(which.raw.text) == NOT_AN_ENTRY;
}

static size_t count_words(const sampled_row *which, size_t from, size_t to) {
    size_t words = 0;
    for (size_t i = from; i < to && i < which->count; i++)
        words += is_word(which->cells[i]);
    return words;
}

/* A few words among many numbers are faults, for the reader to name. */
static bool holds_entries(const sampled_row *which, size_t fields) {
    return which->fields == fields && count_words(which, 1, fields) <= fields / 8;
}

/* A row that the one above it names may have a word even if it is short, as on its diagonal. */
static bool nearly_holds_entries(const sampled_row *which, size_t fields) {
    return holds_entries(which, fields) ||
           (which->fields == fields && fields > 3 && count_words(which, 1, fields) == 1);
}

static size_t count_numbers(const sampled_row *which) {
    size_t numbers = 0;
    for (size_t i = 0; i < which->count; i++)
        numbers += which->cells[i].number != NOT_A_NUMBER;
    return numbers;
}

/* Titles that a spreadsheet has padded with empty cells are not a row of zeros, and nor are names
 * such as "yes" and "no" entries above numbers. */
static bool begins_entries(const table *sheet, size_t index) {
    const sampled_row *which = &sheet->rows[index];
    size_t fields = table_typical_row(sheet)->fields;
    if (which->filled == fields && !count_numbers(which) &&
        count_numbers(table_typical_row(sheet)) == fields)
        return false;
    if (index && which->cells[0].kind == CELL_TEXT &&
        header_has_name(which - 1, 0, which->cells[0]))
        return nearly_holds_entries(which, fields);
    return holds_entries(which, fields) && which->filled > count_words(which, 0, fields);
}

static const sampled_row *find_header(const table *sheet, size_t *first) {
    tricl_header mode = sheet->in->options.header;
    const sampled_row *typical = table_typical_row(sheet);
    for (*first = 0; &sheet->rows[*first] != typical && !begins_entries(sheet, *first);)
        ++*first;
    if (mode == TRICL_HEADER_ABSENT)
        return NULL;
    const sampled_row *top = &sheet->rows[*first];
    size_t below = sheet->row_count - *first - 1;
    bool named_above =
        *first && top[-1].fields == top->fields && header_has_name(top - 1, 1, top->cells[0]);
    *first +=
        (*first == 0 && mode == TRICL_HEADER_PRESENT) ||
        (top->cells[0].kind != CELL_WHOLE && !named_above && labels_rows(sheet, *first, 1, 0)) ||
        (counts_up(top, 0, false) && (!sheet->whole_sample || below == top->count));
    const sampled_row *header = *first ? &sheet->rows[*first - 1] : NULL;
    bool title =
        header && (header->fields > typical->fields || header->filled + 2 < typical->count);
    return title ? NULL : header;
}

/* Names, if there are any, along the top and in the first column. */
static matrix_layout usual_layout(const table *sheet) {
    const sampled_row *typical = table_typical_row(sheet);
    size_t first, width = 0;
    const sampled_row *header = find_header(sheet, &first);
    for (size_t r = first; r < sheet->row_count; r++)
        if (sheet->rows[r].fields == typical->fields && sheet->rows[r].count > width)
            width = sheet->rows[r].count;
    bool cornered = header && header->fields == typical->fields;
    bool labelled =
        is_word(typical->cells[0]) || is_word(sheet->rows[sheet->row_count - 1].cells[0]) ||
        (header && (!cornered || header->cells[0].kind == CELL_EMPTY ||
                    (header->cells[0].kind == CELL_TEXT && labels_rows(sheet, first - 1, 1, 0))));
    matrix_layout layout = {.first_row = first,
                            .header = header,
                            .header_start = labelled && cornered,
                            .label = labelled ? 0 : NO_COLUMN,
                            .start = labelled};
    layout.vertices = header ? header->count - layout.header_start : width - (labelled && width);
    if (!header && sheet->whole_sample && sheet->row_count - first == typical->fields - labelled)
        layout.vertices = sheet->row_count - first; /* its last columns may be empty */
    return layout;
}

static bool has_different_numbers(const sampled_row *which) {
    for (size_t i = 0; i < which->count && i < COMPARED_COLUMNS; i++)
        for (size_t before = 0; before <= i; before++)
            if (which->cells[i].kind != CELL_WHOLE ||
                (before < i && which->cells[before].name == which->cells[i].name))
                return false;
    return true;
}

/* Numbers that are names, in a first row or column that leaves a square. */
static void find_numbered_side(const table *sheet, matrix_layout *layout) {
    const sampled_row *top = &sheet->rows[layout->first_row];
    if (layout->header || layout->start || layout->first_row == sheet->row_count)
        return;
    matrix_layout headed = *layout, labelled = *layout;
    headed.header = top;
    headed.first_row++;
    headed.vertices = top->count;
    labelled.label = 0;
    labelled.start = 1;
    labelled.vertices = top->fields - 1;
    if (is_telling(sheet, layout))
        return;
    if (sheet->in->options.header != TRICL_HEADER_ABSENT && has_different_numbers(top) &&
        is_telling(sheet, &headed))
        *layout = headed;
    else if (is_telling(sheet, &labelled) && table_is_key(sheet, layout->first_row, 0))
        *layout = labelled;
}

/* Names in the last column, or in the second, behind row numbers. */
static bool find_moved_names(const table *sheet, matrix_layout *layout) {
    size_t fields = table_typical_row(sheet)->fields, top = 0;
    while (sheet->rows[top].fields != fields || sheet->rows[top].filled < 2)
        if (++top == sheet->row_count)
            return false;
    const sampled_row *header = &sheet->rows[top];
    for (int last = 0; last < 2 && fields > 3; last++) {
        matrix_layout moved = {.first_row = top, .label = last ? fields - 1 : 1, .after = last};
        bool headed = sheet->in->options.header != TRICL_HEADER_ABSENT &&
                      table_cell(header, moved.label).kind != CELL_WHOLE &&
                      !names_a_total(table_cell(header, moved.label).raw.text) &&
                      labels_rows(sheet, top, last ? 0 : 2, moved.label);
        moved.start = moved.header_start = last ? headed && header->cells[0].kind == CELL_EMPTY : 2;
        moved.vertices = fields - moved.start - moved.after;
        moved.header = headed ? header : NULL;
        moved.first_row += headed;
        if ((!headed && !is_word(table_cell(header, moved.label))) ||
            (!last && table_typical_row(sheet)->cells[0].kind != CELL_WHOLE))
            continue;
        matrix_traits found = traits_of(sheet, &moved);
        bool fits =
            headed ? moved.start + moved.vertices <= header->count && found.square && !found.mixed
                   : is_telling(sheet, &moved);
        if (fits && table_is_key(sheet, moved.first_row, moved.label)) {
            *layout = moved;
            return true;
        }
    }
    return false;
}

/* A column of words, such as each vertex's group, under a name that no row has. */
static bool holds_notes(const table *sheet, const matrix_layout *layout, size_t place) {
    span heading = layout->header->cells[layout->header_start + place].raw.text;
    size_t words = 0, others = 0;
    for (size_t r = layout->first_row; r < sheet->row_count; r++) {
        sampled_cell each = table_cell(&sheet->rows[r], layout->start + place);
        if (names_agree(heading, table_cell(&sheet->rows[r], layout->label).raw.text))
            return false;
        words += is_word(each);
        others += !is_word(each) && each.kind != CELL_EMPTY;
    }
    return words > 2 * others;
}

/* Takes such columns off the end, if that leaves a matrix whose top has the side's names. */
static bool skip_notes(const table *sheet, matrix_layout *layout) {
    matrix_layout less = {.header_start = 1, .start = 1, .first_row = 1};
    if (sheet->in->options.header == TRICL_HEADER_ABSENT)
        return false;
    for (; !labels_rows(sheet, less.first_row - 1, 1, 0); less.first_row++)
        if (less.first_row >= sheet->row_count || less.first_row == MOST_TITLE_ROWS)
            return false;
    less.header = &sheet->rows[less.first_row - 1];
    for (less.vertices = less.header->count - 1;
         less.vertices > 3 && less.notes < COMPARED_COLUMNS &&
         holds_notes(sheet, &less, less.vertices - 1);
         less.vertices--)
        less.after = ++less.notes;
    if (!less.notes)
        return false;
    matrix_traits found = traits_of(sheet, &less);
    if (found.square && !found.mixed)
        *layout = less;
    return found.square && !found.mixed;
}

static likeness judge(const table *sheet, const matrix_traits *found, matrix_layout *layout) {
    const sampled_row *typical = table_typical_row(sheet);
    size_t order = layout->vertices;
    if (!nearly_holds_entries(typical, typical->fields) || found->rows == 0)
        return HARDLY;
    bool wordy = 4 * found->kinds[NOT_AN_ENTRY] > found->rows * order ||
                 (found->worded && !found->square && found->rows < CHECKED_ROWS) ||
                 (found->mixed && found->kinds[ENTRY_MISSING] && order < WIDEST_EDGE_LIST);
    if (layout->header && layout->start && !wordy &&
        labels_rows(sheet, layout->first_row - 1, layout->header_start, 0)) {
        bool small = order < 3 && layout->header->cells[0].kind != CELL_EMPTY;
        if (!small || (order == 2 && found->square)) /* else the end of a path, "a b", "b 5" */
            return found->square && !small ? SURELY : PROBABLY;
    }
    if (!holds_entries(typical, typical->fields) || (found->worded && !found->square) ||
        (found->mixed && order < WIDEST_EDGE_LIST))
        return HARDLY;
    if (order < 3)
        return order == 2 && found->square && layout->header && found->binary && found->hollow &&
                       !found->worded
                   ? PROBABLY
                   : HARDLY;
    if (layout->header && is_telling(sheet, layout))
        return SURELY;
    if (found->binary)
        return found->rows > 1 || order > 4 ? PROBABLY : HARDLY;
    if (!found->square)
        return found->symmetric && found->rows >= 3 && order >= 5 ? PROBABLY : HARDLY;
    layout->doubtful = order <= WIDEST_EDGE_LIST;
    return found->symmetric || found->hollow || found->fractions || !layout->doubtful ? PROBABLY
                                                                                      : HARDLY;
}

likeness recognise_matrix(const table *sheet, matrix_layout *layout) {
    bool unusual = find_moved_names(sheet, layout) || skip_notes(sheet, layout);
    if (!unusual) {
        *layout = usual_layout(sheet);
        find_numbered_side(sheet, layout);
    }
    layout->totals = has_totals(sheet, layout);
    layout->vertices -= layout->totals;
    layout->after += layout->totals;
    matrix_traits found = traits_of(sheet, layout);
    layout->crosses = found.binary && !found.kinds[ENTRY_YES];
    bool paired = choose_pairing(sheet, &found, layout);
    likeness verdict = unusual ? SURELY : judge(sheet, &found, layout);
    return verdict == SURELY && !paired ? PROBABLY : verdict;
}
