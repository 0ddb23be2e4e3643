/* Reading an adjacency matrix, once its layout is known. */
#include "io/matrix_table.h"

typedef struct {
    table *sheet;
    const matrix_layout *layout;
    span *headings; /* copies, where the rows name the vertices */
    word *done;     /* the vertices whose rows were read */
    bool warned[NOT_AN_ENTRY];
} matrix_reader;

static tricl_status name_vertex(reader *in, cell name, uint64_t line, uint32_t expected) {
    name_buffer buffer;
    uint32_t vertex;
    if (span_empty(name.text))
        return FAIL_AT(&in->input, line, TRICL_ERROR_FORMAT, "vertex %u of the matrix has no name",
                       expected + 1);
    TRY(reader_vertex(in, cell_name(name, buffer), &vertex));
    if (vertex != expected)
        return FAIL_AT(&in->input, line, TRICL_ERROR_FORMAT, "the matrix has the name '%.*s' twice",
                       SHOWN(name.text));
    return TRICL_OK;
}

static tricl_status refuse_row(reader *in, cell label) {
    return MALFORMED(&in->input, "the matrix has a row '%.*s' but no column of that name",
                     SHOWN(label.text));
}

/* Rows that have names may come in another order than the columns. */
static tricl_status find_row_vertex(matrix_reader *matrix, uint32_t *vertex) {
    const matrix_layout *layout = matrix->layout;
    reader *in = matrix->sheet->in;
    cell label = matrix->sheet->current.cells[layout->label];
    name_buffer buffer;
    if (layout->pairing == BY_LIKENESS && !heading_is_like(matrix->headings[*vertex], label.text))
        return refuse_row(in, label);
    if (!layout->header || layout->pairing != BY_NAME)
        return name_vertex(in, label, in->input.line, *vertex);
    span name = cell_name(label, buffer);
    uint32_t found = dictionary_find(&in->names, name);
    if (found == NO_NAME && !heading_is_like(dictionary_name(&in->names, *vertex), name))
        return refuse_row(in, label);
    *vertex = found == NO_NAME ? *vertex : found;
    if (bits_test(matrix->done, *vertex))
        return MALFORMED(&in->input, "the matrix has the row '%.*s' twice", SHOWN(label.text));
    bits_add(matrix->done, *vertex);
    return TRICL_OK;
}

static tricl_status read_entry(matrix_reader *matrix, span text, uint32_t u, uint32_t v) {
    reader *in = matrix->sheet->in;
    uint64_t line = matrix->sheet->current.line;
    entry_kind kind = entry_of(text);
    if (kind == NOT_AN_ENTRY || (kind == ENTRY_CROSS && !matrix->layout->crosses))
        return MALFORMED(&in->input, "the matrix's entry '%.*s' is not a number", SHOWN(text));
    if (kind == ENTRY_NUMBER && !matrix->warned[kind])
        text_warn(&in->input, line, "every entry but zero, such as %.*s, is read as an edge",
                  SHOWN(text));
    if ((kind == ENTRY_MISSING || kind == ENTRY_CROSS) && !matrix->warned[kind])
        text_warn(&in->input, line, "'%.*s' is read as %s edge", SHOWN(text),
                  kind == ENTRY_CROSS ? "an" : "no");
    matrix->warned[kind] = true;
    return kind >= ENTRY_YES ? reader_add_edge(in, u, v) : TRICL_OK;
}

static tricl_status read_row(matrix_reader *matrix, uint32_t vertex) {
    const matrix_layout *layout = matrix->layout;
    const row *current = &matrix->sheet->current;
    size_t others = layout->start + layout->after, wanted = others + layout->vertices;
    if (current->fields + layout->notes < wanted || current->count > wanted)
        return MALFORMED(&matrix->sheet->in->input,
                         "a row of %zu entries in a matrix of %zu columns",
                         current->count > others ? current->count - others : 0, layout->vertices);
    if (layout->label != NO_COLUMN)
        TRY(find_row_vertex(matrix, &vertex));
    for (uint32_t other = 0; other < layout->vertices; other++) {
        span text = current->cells[layout->start + other].text;
        if (!span_empty(text) && other != vertex && (span_length(text) > 1 || *text.start != '0'))
            TRY(read_entry(matrix, text, vertex, other));
    }
    return TRICL_OK;
}

static tricl_status read_header(matrix_reader *matrix) {
    const matrix_layout *layout = matrix->layout;
    reader *in = matrix->sheet->in;
    arena *scratch = &in->context->scratch;
    TRY(TAKE(scratch, matrix->headings, layout->pairing == BY_LIKENESS ? layout->vertices : 0));
    for (uint32_t v = 0; v < layout->vertices; v++) {
        cell heading = layout->header->cells[layout->header_start + v].raw;
        if (layout->pairing == BY_NAME)
            TRY(name_vertex(in, heading, layout->header->line, v));
        else if (layout->pairing == BY_LIKENESS)
            TRY(table_keep(matrix->sheet, heading.text, &matrix->headings[v]));
    }
    return TRICL_OK;
}

static void state_guesses(const table *sheet, const matrix_layout *layout) {
    const text_input *input = &sheet->in->input;
    if (layout->doubtful && sheet->in->options.format == TRICL_FORMAT_AUTO)
        text_warn(
            input, 0,
            "%zu rows of %zu numbers are read as a matrix; --format edges reads them as edges",
            layout->vertices, layout->vertices);
    if (layout->first_row > (layout->header != NULL))
        text_warn(input, sheet->rows[0].line, "skipped as a title");
    if (layout->pairing == BY_PLACE)
        text_warn(input, 0,
                  "the columns' names are not the rows', so the first column is read as the first "
                  "row's vertex, and so on");
    if (layout->totals)
        text_warn(input, 0, "column %zu holds the rows' sums, and is skipped",
                  layout->start + layout->vertices + 1);
    if (layout->notes)
        text_warn(input, 0, "the words from column %zu on are skipped",
                  layout->start + layout->vertices + layout->totals + 1);
}

static tricl_status begin_matrix(matrix_reader *matrix) {
    const matrix_layout *layout = matrix->layout;
    reader *in = matrix->sheet->in;
    TRY(graph_check_size(in->context, layout->vertices, 0));
    TRY(TAKE_ZEROED(&in->context->scratch, matrix->done, words_for(layout->vertices)));
    in->exact_names = true;
    if (layout->header)
        TRY(read_header(matrix));
    else if (layout->label == NO_COLUMN)
        TRY(reader_declare(in, layout->vertices, 0, 1));
    state_guesses(matrix->sheet, layout);
    return table_skip_to(matrix->sheet, layout->first_row);
}

tricl_status read_matrix_rows(table *sheet, const matrix_layout *layout) {
    reader *in = sheet->in;
    const row *current = &sheet->current;
    matrix_reader matrix = {.sheet = sheet, .layout = layout};
    size_t rows = 0;
    TRY(begin_matrix(&matrix));
    for (;;) {
        TRY(table_next_row(sheet));
        if (current->count == 0)
            break;
        if (rows < layout->vertices)
            TRY(read_row(&matrix, (uint32_t)rows));
        rows += rows != layout->vertices || layout->label >= current->count ||
                !names_a_total(current->cells[layout->label].text);
    }
    if (rows != layout->vertices)
        return MALFORMED(&in->input,
                         "a matrix of %zu by %zu is not square; if this is an edge list, use "
                         "--format edges",
                         rows, layout->vertices);
    return in->declared ? reader_build(in) : reader_build_named(in);
}
