/* Telling apart the formats that are only rows of fields. */
#include "io/edge_table.h"
#include "io/formats.h"
#include "io/list_table.h"
#include "io/matrix_table.h"

enum { FIRST_PREVIEW = 16 * TEXT_UNIT, ENOUGH_ROWS = 12, LONGEST_PREVIEW = 4 << 20 };

/* Excel reads and writes a first line such as "sep=;", which it may quote and pad with empty cells.
 * In a file of adjacency lists, the quoted line is a vertex without neighbours. */
static tricl_status take_separator_line(reader *in) {
    const char *at = in->input.at + (*in->input.at == '"' && in->hint != TRICL_FORMAT_ADJACENCY);
    span line;
    if (!span_begins((span){at, in->input.end}, "sep=") || !at[4] || !strchr(",;|\t", at[4]))
        return TRICL_OK;
    if (!strchr("\r\n", at[4 + strspn(at + 4, ",;|\t \"")]))
        return TRICL_OK;
    if (!in->options.separator)
        in->options.separator = at[4];
    return text_line(&in->input, &line);
}

/* Long rows, long cells or many comments need a longer look. */
static tricl_status look(table *sheet) {
    reader *in = sheet->in;
    arena_mark mark = arena_save(&in->context->scratch);
    for (size_t bytes = FIRST_PREVIEW;; bytes *= 4) {
        arena_rewind(&in->context->scratch, mark);
        TRY(text_preview(&in->input, bytes, &sheet->preview));
        sheet->whole_preview = text_previews_all(&in->input, &sheet->preview);
        TRY(table_choose_dialect(sheet));
        TRY(table_sample(sheet));
        if (sheet->whole_preview || (sheet->row_count >= ENOUGH_ROWS && !sheet->torn_cell) ||
            (bytes >= LONGEST_PREVIEW && sheet->row_count >= 2))
            return TRICL_OK;
    }
}

static tricl_status read_as_edges(table *sheet, edge_layout *layout) {
    if (!layout->named)
        TRY(guess_columns(sheet, layout));
    return read_edge_rows(sheet, layout);
}

static tricl_status read_as_lists(table *sheet) {
    list_layout lists;
    TRY(lay_out_lists(sheet, &lists));
    return read_list_rows(sheet, &lists);
}

/* A message from a failed download, such as "404: Not Found", would pass for a table. */
static bool is_message(const table *sheet) {
    const sampled_row *typical = table_typical_row(sheet);
    tricl_format hint = sheet->in->hint;
    bool tabular =
        hint == TRICL_FORMAT_AUTO || (hint >= TRICL_FORMAT_EDGES && hint <= TRICL_FORMAT_ADJACENCY);
    bool words = table_cell(typical, 1).kind == CELL_TEXT;
    if (sheet->style.separator != ' ')
        return false;
    bool status = sheet->style.link && *sheet->style.link == ':' &&
                  typical->cells[0].kind == CELL_WHOLE && !table_recurs(sheet, typical->cells[0]);
    return words && sheet->row_count <= 2 && (!tabular || status);
}

/* So would DIMACS whose first line is damaged. */
static bool has_dimacs_edges(const table *sheet) {
    size_t edges = 0;
    for (const sampled_row *each = sheet->rows; each != sheet->rows + sheet->row_count; each++)
        edges += each->count == 3 && span_is(each->cells[0].raw.text, "e") &&
                 each->cells[1].kind == CELL_WHOLE && each->cells[2].kind == CELL_WHOLE;
    return 2 * edges >= sheet->row_count && sheet->style.separator == ' ';
}

/* And NetworkX's lists with a line for each neighbour: "1 2", "5 {}", "7 {}". */
static bool has_multiline_lists(const table *sheet) {
    size_t neighbours = 0;
    for (const sampled_row *each = sheet->rows; each != sheet->rows + sheet->row_count; each++)
        neighbours += each->count == 2 && !each->cells[1].raw.quote &&
                      span_begins(each->cells[1].raw.text, "{");
    return 4 * neighbours >= sheet->row_count && sheet->rows[0].count == 2 &&
           sheet->rows[0].cells[1].kind == CELL_WHOLE;
}

static tricl_status refuse_impostors(const table *sheet) {
    const char *verdict =
        is_message(sheet) ? "a message, not a graph; --format reads it anyway"
        : has_multiline_lists(sheet)
            ? "NetworkX's multiline adjacency list: save the graph with write_adjlist"
        : is_triangle_of_entries(sheet)
            ? "one triangle of a matrix: fill its rows with zeros to make it square"
            : NULL;
    if (!verdict)
        return TRICL_OK;
    return FAIL_AT(&sheet->in->input, sheet->rows[0].line, TRICL_ERROR_FORMAT, "this looks like %s",
                   verdict);
}

/* The surest signs are tried first. */
static tricl_status read_unknown(table *sheet) {
    reader *in = sheet->in;
    edge_layout edges;
    list_layout lists;
    matrix_layout matrix;
    bool found = false;
    if (has_dimacs_edges(sheet) && !is_message(sheet))
        return read_dimacs(in);
    if (!sheet->style.link && in->hint != TRICL_FORMAT_ADJACENCY &&
        in->options.header != TRICL_HEADER_ABSENT && strchr(" \t", sheet->style.separator))
        TRY(recognise_metis(sheet->preview, sheet->whole_preview, in->hint == TRICL_FORMAT_METIS,
                            &found));
    if (found && !is_message(sheet))
        return read_metis(in);
    TRY(refuse_impostors(sheet));
    if (sheet->style.link || in->hint == TRICL_FORMAT_ADJACENCY)
        return read_as_lists(sheet);
    likeness as_matrix = recognise_matrix(sheet, &matrix);
    if (as_matrix == SURELY || sheet->style.separator == PACKED)
        return read_matrix_rows(sheet, &matrix);
    TRY(find_named_columns(sheet, &edges));
    TRY(recognise_lists(sheet, edges.first_row, &lists, &found));
    if (found && (!edges.named || lists.mark)) {
        text_warn(&in->input, sheet->rows[lists.first_row].line,
                  "read from here as adjacency lists, each row the neighbours of a vertex; "
                  "--format edges reads only two columns");
        return read_list_rows(sheet, &lists);
    }
    if (!edges.named && as_matrix != HARDLY)
        return read_matrix_rows(sheet, &matrix);
    if (!edges.named && recognise_edge_columns(sheet))
        return read_edge_columns(sheet);
    if (!edges.named && is_block_of_entries(sheet))
        return FAIL_AT(&in->input, sheet->rows[0].line, TRICL_ERROR_FORMAT,
                       "this looks like a matrix, but its names and entries do not make a square; "
                       "--format edges reads it as an edge list");
    return read_as_edges(sheet, &edges);
}

static tricl_status read_rows(table *sheet) {
    reader *in = sheet->in;
    TRY(take_separator_line(in));
    if (in->options.format == TRICL_FORMAT_AUTO && !in->options.columns)
        TRY(skip_vertex_section(in));
    TRY(look(sheet));
    if (sheet->row_count == 0) {
        TRY(table_next_row(sheet));
        return FAIL(in->context, TRICL_ERROR_FORMAT, "the file is empty but for comments");
    }
    if (sheet->style.weighted || sheet->style.last_weight)
        text_warn(&in->input, 0, "%s is dropped as an edge's weight; --separator keeps it",
                  sheet->style.weighted ? "the number beside each neighbour"
                                        : "the number after each row's colon");
    tricl_format format = in->options.format;
    if (format == TRICL_FORMAT_AUTO && !in->options.columns)
        return read_unknown(sheet);
    if (format == TRICL_FORMAT_ADJACENCY)
        return read_as_lists(sheet);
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
