/* Reading adjacency lists, once their layout is known. */
#include "io/list_table.h"

static tricl_status add_neighbours(reader *in, span head, const row *list, size_t first) {
    name_buffer buffer;
    for (size_t i = first; i < list->count; i++) {
        TRY(job_poll_at(in->context, i));
        if (!span_empty(list->cells[i].text))
            TRY(reader_add_named_edge(in, head, cell_name(list->cells[i], buffer)));
    }
    return TRICL_OK;
}

static tricl_status read_list(table *sheet, const list_layout *layout) {
    reader *in = sheet->in;
    row *current = &sheet->current;
    name_buffer buffer;
    if (sheet->style.link && !current->has_link)
        return *sheet->style.link == ':'
                   ? MALFORMED(&in->input, "the colon after the row's vertex is missing")
                   : MALFORMED(&in->input, "'%s' is missing after the row's vertex",
                               sheet->style.link);
    if (layout->head >= current->count || span_empty(current->cells[layout->head].text))
        return MALFORMED(&in->input, "the row has neighbours but no vertex");
    if (current->lacks_weight)
        return MALFORMED(&in->input, "neighbour %zu is not a name with a weight, as others are",
                         current->count);
    span head = cell_name(current->cells[layout->head], buffer);
    TRY(reader_add_named_edge(in, head, head)); /* makes a vertex of one without neighbours */
    if (!layout->mark)
        return add_neighbours(in, head, current, 1 + layout->skipped);
    if (current->count > layout->width)
        return MALFORMED(&in->input, "%zu fields where other rows have %zu", current->count,
                         layout->width);
    if (layout->list >= current->count)
        return TRICL_OK;
    TRY(split_list(in->context, current->cells[layout->list].text, layout->mark, current));
    if (current->unclosed)
        return MALFORMED(&in->input, "a quote is opened and never closed");
    return add_neighbours(in, head, current, 0);
}

static tricl_status read_lad_row(reader *in, const row *current, uint32_t vertex) {
    uint64_t degree, other;
    TRY(reader_count(in, current->cells[0].text, "neighbours", &degree));
    if (degree != current->count - 1)
        return MALFORMED(&in->input, "%" PRIu64 " neighbours declared, %zu found", degree,
                         current->count - 1);
    for (size_t i = 1; i < current->count; i++) {
        if (!span_count(current->cells[i].text, &other) || other >= in->vertices)
            return MALFORMED(&in->input, "vertex %.*s in a graph of %u, numbered from 0",
                             SHOWN(current->cells[i].text), in->vertices);
        TRY(reader_add_edge(in, vertex, (uint32_t)other));
    }
    return TRICL_OK;
}

static tricl_status read_lad(table *sheet) {
    reader *in = sheet->in;
    uint64_t vertices;
    TRY(table_next_row(sheet));
    TRY(reader_count(in, sheet->current.cells[0].text, "vertices", &vertices));
    TRY(reader_declare(in, vertices, 0, 0));
    for (uint32_t vertex = 0;; vertex++) {
        TRY(table_next_row(sheet));
        if (sheet->current.count == 0) {
            TRY(reader_check_count(in, "vertices", vertices, vertex));
            return reader_build(in);
        }
        if (vertex == vertices)
            return MALFORMED(&in->input, "there are more lists than the %u vertices", in->vertices);
        TRY(read_lad_row(in, &sheet->current, vertex));
    }
}

tricl_status read_list_rows(table *sheet, const list_layout *layout) {
    if (layout->lad)
        return read_lad(sheet);
    TRY(table_skip_to(sheet, layout->first_row));
    for (;;) {
        TRY(table_next_row(sheet));
        if (sheet->current.count == 0)
            return reader_build_named(sheet->in);
        TRY(read_list(sheet, layout));
    }
}
