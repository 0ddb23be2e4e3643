/* Telling apart the formats that are only rows of fields. */
#include "io/table.h"

#include "io/formats.h"

enum { FIRST_PREVIEW = 16 * TEXT_UNIT, ENOUGH_ROWS = 12, LONGEST_PREVIEW = 4 << 20 };

/* Excel reads and writes a first line such as "sep=;". */
static tricl_status take_separator_line(reader *in) {
    const char *at = in->input.at + (*in->input.at == '"');
    span line;
    if (!span_begins((span){at, in->input.end}, "sep=") || !at[4] || !strchr(",;|\t", at[4]))
        return TRICL_OK;
    if (!in->options.separator)
        in->options.separator = at[4];
    return text_line(&in->input, &line);
}

/* Long rows or many comments need a longer look. */
static tricl_status look(table *sheet) {
    reader *in = sheet->in;
    arena_mark mark = arena_save(&in->context->scratch);
    for (size_t bytes = FIRST_PREVIEW;; bytes *= 4) {
        arena_rewind(&in->context->scratch, mark);
        TRY(text_preview(&in->input, bytes, &sheet->preview));
        sheet->whole_preview = text_previews_all(&in->input, &sheet->preview);
        TRY(table_choose_dialect(sheet));
        TRY(table_sample(sheet));
        if (sheet->whole_preview || sheet->row_count >= ENOUGH_ROWS ||
            (bytes >= LONGEST_PREVIEW && sheet->row_count >= 2))
            return TRICL_OK;
    }
}

static tricl_status read_as_edges(table *sheet, edge_layout *layout) {
    if (!layout->named)
        TRY(guess_columns(sheet, layout));
    return read_edge_rows(sheet, layout);
}

/* Above "1: 2, 3", lines without a colon are titles. Without colons, only the caller knows. */
static size_t first_list(const table *sheet) {
    size_t first = 0;
    while (sheet->style.colon && first < sheet->row_count && !sheet->rows[first].has_colon)
        first++;
    if (first == 0 || first == sheet->row_count)
        return sheet->in->options.header == TRICL_HEADER_PRESENT;
    text_warn(&sheet->in->input, sheet->rows[0].line, "skipped as a title");
    return first;
}

/* A message from a failed download, such as "404: Not Found", would pass for a table. */
static bool is_impostor(const table *sheet) {
    const sampled_row *typical = table_typical_row(sheet);
    tricl_format hint = sheet->in->hint;
    bool tabular =
        hint == TRICL_FORMAT_AUTO || (hint >= TRICL_FORMAT_EDGES && hint <= TRICL_FORMAT_ADJACENCY);
    bool words = table_cell(typical, 1).kind == CELL_TEXT;
    if (sheet->style.separator != ' ')
        return false;
    return words && sheet->row_count <= 2 &&
           (!tabular || (sheet->style.colon && typical->cells[0].kind == CELL_WHOLE));
}

/* So would DIMACS whose first line is damaged. */
static bool has_dimacs_edges(const table *sheet) {
    size_t edges = 0;
    for (const sampled_row *each = sheet->rows; each != sheet->rows + sheet->row_count; each++)
        edges += each->count == 3 && span_is(each->cells[0].raw.text, "e") &&
                 each->cells[1].kind == CELL_WHOLE && each->cells[2].kind == CELL_WHOLE;
    return 2 * edges >= sheet->row_count && sheet->style.separator == ' ';
}

static tricl_status read_unknown(table *sheet) {
    reader *in = sheet->in;
    edge_layout edges;
    matrix_layout matrix;
    bool found = false;
    if (is_impostor(sheet))
        return FAIL_AT(&in->input, sheet->rows[0].line, TRICL_ERROR_FORMAT,
                       "this looks like a message, not a graph; --format reads it anyway");
    if (has_dimacs_edges(sheet))
        return read_dimacs(in);
    if (sheet->style.colon || in->hint == TRICL_FORMAT_ADJACENCY)
        return read_adjacency_rows(sheet, first_list(sheet));
    if (in->options.header != TRICL_HEADER_ABSENT && strchr(" \t", sheet->style.separator))
        TRY(recognise_metis(sheet->preview, sheet->whole_preview, in->hint == TRICL_FORMAT_METIS,
                            &found));
    if (found)
        return read_metis(in);
    TRY(find_named_columns(sheet, &edges));
    if (edges.named)
        return read_edge_rows(sheet, &edges);
    TRY(recognise_adjacency(sheet, edges.first_row, &found));
    if (found) {
        text_warn(&in->input, sheet->rows[edges.first_row].line,
                  "read from here as adjacency lists, each row a vertex and its neighbours; "
                  "--format edges reads only two columns");
        return read_adjacency_rows(sheet, edges.first_row);
    }
    if (recognise_matrix(sheet, &matrix) || sheet->style.separator == PACKED)
        return read_matrix_rows(sheet, &matrix);
    return read_as_edges(sheet, &edges);
}

static tricl_status read_rows(table *sheet) {
    reader *in = sheet->in;
    TRY(take_separator_line(in));
    TRY(look(sheet));
    if (sheet->row_count == 0) {
        TRY(table_next_row(sheet));
        return FAIL(in->context, TRICL_ERROR_FORMAT, "the file is empty but for comments");
    }
    tricl_format format = in->options.format;
    if (format == TRICL_FORMAT_AUTO && !in->options.columns)
        return read_unknown(sheet);
    if (format == TRICL_FORMAT_ADJACENCY)
        return read_adjacency_rows(sheet, first_list(sheet));
    if (format == TRICL_FORMAT_MATRIX) {
        matrix_layout matrix;
        recognise_matrix(sheet, &matrix);
        return read_matrix_rows(sheet, &matrix);
    }
    edge_layout edges;
    TRY(find_named_columns(sheet, &edges));
    return read_as_edges(sheet, &edges);
}

tricl_status read_table(reader *in) {
    table sheet = {.in = in};
    tricl_status status = read_rows(&sheet);
    dictionary_release(&sheet.names);
    memory_free(sheet.current.cells);
    return status;
}
