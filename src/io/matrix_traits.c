/* What the sampled entries of a table would be like as a matrix of a given layout. */
#include "io/matrix_table.h"

#include <math.h>

static sampled_cell entry(const table *sheet, const matrix_layout *layout, size_t r, size_t c) {
    return table_cell(&sheet->rows[layout->first_row + r], layout->start + c);
}

static size_t count_rows(const table *sheet, const matrix_layout *layout) {
    size_t rows = sheet->row_count - layout->first_row;
    span last = table_cell(&sheet->rows[sheet->row_count - 1], layout->label).raw.text;
    return rows - (rows == layout->vertices + 1 && names_a_total(last));
}

matrix_traits traits_of(const table *sheet, const matrix_layout *layout) {
    size_t order = layout->vertices, numbers = 0, truths = 0;
    matrix_traits found = {.rows = count_rows(sheet, layout), .symmetric = true, .hollow = true};
    for (size_t r = 0; r < found.rows; r++)
        for (size_t c = 0; c < order && c < COMPARED_COLUMNS; c++) {
            sampled_cell each = entry(sheet, layout, r, c);
            entry_kind kind = entry_of(each.raw.text);
            found.kinds[kind] += r != c || kind == ENTRY_NUMBER;
            found.worded |= r != c && each.number == NOT_A_NUMBER && each.kind != CELL_EMPTY;
            numbers += each.number != NOT_A_NUMBER;
            truths += each.kind == CELL_TEXT && (kind == ENTRY_NO || kind == ENTRY_YES);
            found.mixed |=
                kind == NOT_AN_ENTRY &&
                (r != c || (r && !span_same(each.raw.text, entry(sheet, layout, 0, 0).raw.text)));
            found.hollow &= r != c || kind <= ENTRY_MISSING;
            found.symmetric &= c >= r || r >= order ||
                               span_same(each.raw.text, entry(sheet, layout, c, r).raw.text);
            found.fractions |= c < 2 && each.kind == CELL_MEASURE;
        }
    found.binary = !found.kinds[ENTRY_NUMBER];
    found.mixed |= truths && (numbers || found.kinds[ENTRY_MISSING]);
    found.mixed |= found.kinds[ENTRY_CROSS] && (found.kinds[ENTRY_YES] || !found.binary);
    found.square = sheet->whole_sample ? found.rows == order : found.rows <= order;
    return found;
}

bool is_telling(const table *sheet, const matrix_layout *layout) {
    if (layout->vertices < 3 ||
        (sheet->whole_sample && count_rows(sheet, layout) != layout->vertices))
        return false;
    matrix_traits found = traits_of(sheet, layout);
    return found.square && found.rows >= 3 && !found.mixed &&
           (found.binary || (found.symmetric && found.hollow));
}

bool has_totals(const table *sheet, const matrix_layout *layout) {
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

bool is_block_of_entries(const table *sheet) {
    size_t width = table_typical_row(sheet)->count, rows = 0;
    for (const sampled_row *each = sheet->rows; each != sheet->rows + sheet->row_count; each++) {
        bool binary = each->count == width;
        for (size_t i = 1; binary && i + 1 < width && i < COMPARED_COLUMNS; i++)
            binary = each->cells[i].number == NUMBER_ZERO || each->cells[i].number == NUMBER_ONE;
        rows += binary;
    }
    /* A narrow block may be edges with flags, unless an empty corner leads names that recur. */
    const sampled_row *top = &sheet->rows[0];
    bool named = width >= 4 && top->count == width && top->cells[0].kind == CELL_EMPTY;
    for (size_t i = 1; named && i < width; i++)
        named = top->cells[i].kind == CELL_TEXT && table_recurs(sheet, top->cells[i]);
    return (named || (width >= 6 && rows >= 4)) && 2 * rows > sheet->row_count;
}
