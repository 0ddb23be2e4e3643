/* Recognising an adjacency matrix, and where its names and entries are. */
#include "io/matrix_table.h"

#include <math.h>

enum { WIDEST_EDGE_LIST = 8 }; /* of numbers alone, when it also has that many rows */
enum { CHECKED_ROWS = 4 };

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

static bool has_name(const sampled_row *header, size_t from, sampled_cell name) {
    for (size_t i = from; i < header->count; i++)
        if (span_alike(header->cells[i].raw.text, name.raw.text))
            return name.kind != CELL_EMPTY;
    return false;
}

/* Whether the rows below this one have different names in column `label`, all of which it has. */
static bool labels_rows(const table *sheet, size_t index, size_t from, size_t label) {
    const sampled_row *header = &sheet->rows[index];
    size_t checked = 0;
    for (size_t r = index + 1; r < sheet->row_count && checked < CHECKED_ROWS; r++, checked++) {
        sampled_cell name = table_cell(&sheet->rows[r], label);
        if (!has_name(header, from, name))
            return false;
        for (size_t above = index + 1; above < r; above++)
            if (span_same(sheet->rows[above].cells[label].raw.text, name.raw.text))
                return false;
    }
    return checked >= 3 || (checked && header->cells[0].kind != CELL_WHOLE);
}

/* As pandas heads its columns, 0, 1, 2, or R, V1, V2, V3. */
static bool counts_up(const sampled_row *which, size_t from, bool lettered) {
    uint64_t first = 0, value;
    for (size_t i = from; i < which->count; i++) {
        span text = which->cells[i].raw.text;
        while (lettered && !span_empty(text) && is_letter(*text.start))
            text.start++;
        if (!span_count(text, &value) || (i > from && value != first + i - from))
            return false;
        first = i > from ? first : value;
    }
    return which->count >= from + 3 && first <= 1;
}

/* A title that a spreadsheet has padded with empty cells is not a row of zeros. */
static bool begins_entries(const table *sheet, size_t index) {
    const sampled_row *which = &sheet->rows[index];
    size_t fields = table_typical_row(sheet)->fields;
    if (index && which->cells[0].kind == CELL_TEXT && has_name(which - 1, 0, which->cells[0]))
        return nearly_holds_entries(which, fields);
    return holds_entries(which, fields) && (which->filled > 1 || !is_word(which->cells[0]));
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
        *first && top[-1].fields == top->fields && has_name(top - 1, 1, top->cells[0]);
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

static sampled_cell entry(const table *sheet, const matrix_layout *layout, size_t r, size_t c) {
    return table_cell(&sheet->rows[layout->first_row + r], layout->start + c);
}

static size_t count_rows(const table *sheet, const matrix_layout *layout) {
    size_t rows = sheet->row_count - layout->first_row;
    span last = table_cell(&sheet->rows[sheet->row_count - 1], layout->label).raw.text;
    return rows - (rows == layout->vertices + 1 && names_a_total(last));
}

/* What the entries in the sample's upper left corner are like. */
typedef struct {
    size_t rows, kinds[NOT_AN_ENTRY + 1];
    bool square, binary, symmetric, hollow, fractions, worded;
} traits;

static traits traits_of(const table *sheet, const matrix_layout *layout) {
    size_t order = layout->vertices;
    traits found = {.rows = count_rows(sheet, layout), .symmetric = true, .hollow = true};
    for (size_t r = 0; r < found.rows; r++)
        for (size_t c = 0; c < order && c < COMPARED_COLUMNS; c++) {
            sampled_cell each = entry(sheet, layout, r, c);
            entry_kind kind = entry_of(each.raw.text);
            found.kinds[kind] += r != c || kind == ENTRY_NUMBER;
            found.worded |= r != c && each.number == NOT_A_NUMBER && each.kind != CELL_EMPTY;
            found.hollow &= r != c || kind <= ENTRY_MISSING;
            found.symmetric &= c >= r || r >= order ||
                               span_same(each.raw.text, entry(sheet, layout, c, r).raw.text);
            found.fractions |= c < 2 && each.kind == CELL_MEASURE;
        }
    found.binary = !found.kinds[ENTRY_NUMBER];
    found.square = sheet->whole_sample ? found.rows == order : found.rows <= order;
    return found;
}

/* Entries that no edge list would show by chance. */
static bool is_telling(const table *sheet, const matrix_layout *layout) {
    if (layout->vertices < 3 ||
        (sheet->whole_sample && count_rows(sheet, layout) != layout->vertices))
        return false;
    traits found = traits_of(sheet, layout);
    return found.square && found.rows >= 3 && !found.kinds[NOT_AN_ENTRY] &&
           (found.binary || (found.symmetric && found.hollow));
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
                      labels_rows(sheet, top, 0, moved.label);
        moved.start = moved.header_start = last ? headed && header->cells[0].kind == CELL_EMPTY : 2;
        moved.vertices = fields - moved.start - moved.after;
        moved.header = headed ? header : NULL;
        moved.first_row += headed;
        if (!headed && !is_word(table_cell(header, moved.label)))
            continue;
        traits found = traits_of(sheet, &moved);
        bool fits = headed ? moved.start + moved.vertices <= header->count && found.square &&
                                 !found.kinds[NOT_AN_ENTRY]
                           : is_telling(sheet, &moved);
        if (fits && table_is_key(sheet, moved.first_row, moved.label)) {
            *layout = moved;
            return true;
        }
    }
    return false;
}

/* A pivot table's last column. */
static bool has_totals(const table *sheet, const matrix_layout *layout) {
    size_t last = layout->vertices - 1;
    if (!layout->header || layout->vertices < 3 ||
        !names_a_total(layout->header->cells[layout->header_start + last].raw.text))
        return false;
    double all = 0;
    for (size_t r = 0; r < sheet->row_count - layout->first_row && r < COMPARED_COLUMNS; r++) {
        double sum = 0, total = 0, value;
        for (size_t c = 0; c < last; c++)
            sum += span_real(entry(sheet, layout, r, c).raw.text, &value) ? value : 0;
        span_real(entry(sheet, layout, r, last).raw.text, &total);
        if (fabs(sum - total) > 1e-6 * fabs(total))
            return false;
        all = fmax(all, total);
    }
    return all > 1;
}

static void choose_pairing(const table *sheet, const traits *found, matrix_layout *layout) {
    size_t alike = 0, named = 0;
    if (!layout->header || layout->label == NO_COLUMN || !found->square || !found->rows)
        return;
    for (size_t r = 0; r < found->rows; r++) {
        sampled_cell label = table_cell(&sheet->rows[layout->first_row + r], layout->label);
        span heading = layout->header->cells[layout->header_start + r].raw.text;
        alike += heading_is_like(heading, label.raw.text);
        named += span_alike(heading, label.raw.text) ||
                 has_name(layout->header, layout->header_start, label);
    }
    if (named < found->rows && alike == found->rows)
        layout->pairing = BY_LIKENESS;
    else if (!named && (found->symmetric || counts_up(layout->header, layout->header_start, true)))
        layout->pairing = BY_PLACE;
}

static likeness judge(const table *sheet, const traits *found, matrix_layout *layout) {
    const sampled_row *typical = table_typical_row(sheet);
    size_t order = layout->vertices;
    if (!nearly_holds_entries(typical, typical->fields) || found->rows == 0)
        return HARDLY;
    if (layout->header && layout->start &&
        labels_rows(sheet, layout->first_row - 1, layout->header_start, 0)) {
        bool small = order < 3 && layout->header->cells[0].kind != CELL_EMPTY;
        if (!small || (order == 2 && found->square)) /* else the end of a path, "a b", "b 5" */
            return found->square && !small ? SURELY : PROBABLY;
    }
    if (!holds_entries(typical, typical->fields) || (found->worded && !found->square))
        return HARDLY;
    if (order < 3)
        return order == 2 && found->square && layout->header && found->binary && found->hollow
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
    bool moved = find_moved_names(sheet, layout);
    if (!moved) {
        *layout = usual_layout(sheet);
        find_numbered_side(sheet, layout);
    }
    layout->totals = has_totals(sheet, layout);
    layout->vertices -= layout->totals;
    layout->after += layout->totals;
    traits found = traits_of(sheet, layout);
    layout->crosses = found.binary && !found.kinds[ENTRY_YES];
    choose_pairing(sheet, &found, layout);
    return moved ? SURELY : judge(sheet, &found, layout);
}

bool is_triangle_of_entries(const table *sheet) {
    size_t step = sheet->rows[sheet->row_count > 1].count - sheet->rows[0].count;
    for (size_t r = 0; r < sheet->row_count; r++) {
        const sampled_row *each = &sheet->rows[r];
        if (each->count != sheet->rows[0].count + r * step || each->fields != each->count)
            return false;
        for (size_t i = 0; i < each->count; i++)
            if (each->cells[i].number != NUMBER_ZERO && each->cells[i].number != NUMBER_ONE)
                return false;
    }
    return sheet->row_count >= 4 && (step == 1 || step == SIZE_MAX);
}
