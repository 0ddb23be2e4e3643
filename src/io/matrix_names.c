/* How the names along a matrix's top fit those down its side. */
#include "io/matrix_table.h"

bool header_has_name(const sampled_row *header, size_t from, sampled_cell name) {
    for (size_t i = from; i < header->count; i++)
        if (names_agree(header->cells[i].raw.text, name.raw.text))
            return name.kind != CELL_EMPTY;
    return false;
}

bool labels_rows(const table *sheet, size_t index, size_t from, size_t label) {
    const sampled_row *header = &sheet->rows[index];
    size_t checked = 0;
    for (size_t r = index + 1; r < sheet->row_count && checked < CHECKED_ROWS; r++, checked++) {
        sampled_cell name = table_cell(&sheet->rows[r], label);
        if (!header_has_name(header, from, name))
            return false;
        for (size_t above = index + 1; above < r; above++)
            if (span_same(sheet->rows[above].cells[label].raw.text, name.raw.text))
                return false;
    }
    return checked >= 3 || (checked && header->cells[0].kind != CELL_WHOLE);
}

bool counts_up(const sampled_row *which, size_t from, bool lettered) {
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

bool choose_pairing(const table *sheet, const matrix_traits *found, matrix_layout *layout) {
    size_t alike = 0, named = 0, moved = 0;
    if (!layout->header || layout->label == NO_COLUMN || !found->square || !found->rows)
        return true;
    for (size_t r = 0; r < found->rows; r++) {
        sampled_cell label = table_cell(&sheet->rows[layout->first_row + r], layout->label);
        span heading = layout->header->cells[layout->header_start + r].raw.text;
        bool in_place = names_agree(heading, label.raw.text);
        bool elsewhere = !in_place && header_has_name(layout->header, layout->header_start, label);
        alike += heading_is_like(heading, label.raw.text);
        named += in_place || elsewhere;
        moved += elsewhere;
    }
    if (named < found->rows && alike == found->rows)
        layout->pairing = BY_LIKENESS;
    else if ((named < found->rows && !moved && found->symmetric) ||
             (!named && counts_up(layout->header, layout->header_start, true)))
        layout->pairing = BY_PLACE;
    return named == found->rows || layout->pairing != BY_NAME;
}
