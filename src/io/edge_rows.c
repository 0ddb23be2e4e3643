/* Reading an edge list, once its layout is known. */
#include "io/edge_table.h"

static size_t usual_width(const table *sheet, const edge_layout *layout) {
    size_t width = SIZE_MAX,
           needed = 1 + (layout->columns[layout->columns[1] > layout->columns[0]]);
    for (size_t i = layout->first_row; i < sheet->row_count; i++)
        if (sheet->rows[i].count >= needed && sheet->rows[i].fields < width)
            width = sheet->rows[i].fields;
    return layout->header && layout->header->fields > width ? layout->header->fields : width;
}

static tricl_status copy_headings(table *sheet, const edge_layout *layout, edge_shape *edges) {
    for (int i = 0; layout->header && i < 2; i++) {
        sampled_cell heading = table_cell(layout->header, layout->columns[i]);
        if (heading.kind != CELL_TEXT)
            break;
        TRY(table_keep(sheet, heading.raw.text, &edges->headings[i]));
        edges->heading_quote = heading.raw.quote;
    }
    return TRICL_OK;
}

static tricl_status check_width(table *sheet, edge_shape *edges, span u, span v) {
    reader *in = sheet->in;
    const row *current = &sheet->current;
    if (current->count <= edges->width || in->options.columns)
        return TRICL_OK;
    span extra = current->cells[current->count - 1].text;
    bool numbered = span_number_kind(u) != NOT_A_NUMBER && span_number_kind(v) != NOT_A_NUMBER;
    if (*extra.start == '{' || (edges->width > 2 && numbered))
        return TRICL_OK;
    if (!numbered && edges->width == 2 && span_number_kind(extra) == NOT_A_NUMBER)
        return MALFORMED(&in->input,
                         "%zu fields where other rows have 2; quote a name that holds the "
                         "separator, or decide with --columns 1,2 or --format adjacency",
                         current->count);
    if (!edges->warned_of_width)
        text_warn(&in->input, current->line,
                  "%zu fields where other rows have %zu, read as the edge from '%.*s' to '%.*s'; "
                  "--columns or --format adjacency decides",
                  current->count, edges->width, SHOWN(u), SHOWN(v));
    edges->warned_of_width = true;
    return TRICL_OK;
}

/* A row typed with spaces into a file of numbers and tabs. */
static tricl_status split_again(table *sheet) {
    span text = sheet->current.cells[0].text, rest = text;
    uint64_t number;
    if (sheet->current.fields > 1 || sheet->style.separator != '\t' ||
        !span_count(span_word(&rest), &number) || !span_count(span_word(&rest), &number))
        return TRICL_OK;
    return row_split(sheet->in->context, text, (dialect){.separator = ' '}, &sheet->current);
}

static tricl_status read_edge(table *sheet, edge_shape *edges) {
    reader *in = sheet->in;
    const row *current = &sheet->current;
    name_buffer buffers[2];
    span ends[2];
    TRY(split_again(sheet));
    for (int i = 0; i < 2; i++) {
        size_t column = edges->columns[i];
        ends[i] =
            column < current->count ? cell_name(current->cells[column], buffers[i]) : span_of("");
    }
    bool missing[2] = {span_empty(ends[0]), span_empty(ends[1])};
    if (missing[0] && missing[1] && current->fields > edges->columns[0])
        return TRICL_OK; /* a note beside the table */
    if (missing[0] || missing[1])
        return MALFORMED(&in->input, "an edge needs two vertices, but column %zu is empty%s",
                         edges->columns[!missing[0]] + 1,
                         current->count == 1 && edges->width == 2
                             ? "; --format adjacency reads a vertex without edges"
                             : "");
    if (span_same(ends[0], edges->headings[0]) && span_same(ends[1], edges->headings[1]) &&
        current->cells[edges->columns[1]].quote == edges->heading_quote)
        return TRICL_OK;
    TRY(check_width(sheet, edges, ends[0], ends[1]));
    return reader_add_named_edge(in, ends[0], ends[1]);
}

#define READ_AS_COUNTS                                                                             \
    "'%u %u' is read as the numbers of vertices and edges; --no-header reads it as an edge"

/* Many files begin "VERTICES EDGES". That row is surely not an edge if no other has a vertex as
 * high as its second number. */
static tricl_status settle_counts_row(reader *in, uint64_t line) {
    if (in->uses_dictionary || in->edges < 2 || in->ends[1] != in->edges - 1)
        return TRICL_OK;
    uint32_t vertices = in->ends[0], edges = in->ends[1], most = 0;
    for (size_t i = 2; i < 2 * in->edges; i++) {
        TRY(job_poll_at(in->context, i));
        most = in->ends[i] > most ? in->ends[i] : most;
    }
    if (most > vertices)
        return TRICL_OK;
    text_warn(&in->input, line,
              most < edges ? READ_AS_COUNTS
                           : "'%u %u' is read as an edge, but may be the numbers of vertices and "
                             "edges; --header skips it",
              vertices, edges);
    if (most < edges)
        memcpy(in->ends, in->ends + 2 * --in->edges, 2 * sizeof *in->ends);
    return TRICL_OK;
}

/* Above names that are words or huge numbers, the sample alone shows such a row for what it is. */
static bool counts_names(const table *sheet) {
    const sampled_cell *top = sheet->rows[0].cells;
    uint32_t vertices, edges, number;
    if (sheet->row_count < 3 || !span_plain_number(top[0].raw.text, &vertices) ||
        !span_plain_number(top[1].raw.text, &edges) || vertices < 2 ||
        (sheet->whole_sample ? edges != sheet->row_count - 1 : edges < sheet->row_count))
        return false;
    for (size_t r = 1; r < sheet->row_count; r++)
        for (size_t i = 0; i < 2; i++)
            if (span_plain_number(table_cell(&sheet->rows[r], i).raw.text, &number))
                return false;
    text_warn(&sheet->in->input, sheet->rows[0].line, READ_AS_COUNTS, vertices, edges);
    return true;
}

tricl_status read_edge_rows(table *sheet, const edge_layout *layout) {
    reader *in = sheet->in;
    edge_shape edges = {.columns = {layout->columns[0], layout->columns[1]},
                        .width = usual_width(sheet, layout)};
    bool may_count = layout->first_row == 0 && in->options.header == TRICL_HEADER_AUTO &&
                     sheet->rows[0].count == 2;
    bool leading =
        edges.columns[0] + edges.columns[1] == 1 && strchr(" \t,;|", sheet->style.separator);
    uint64_t first_line = sheet->rows[0].line;
    pair_shape shape = {0, sheet->style.separator,
                        edges.width > 2 ? PAIR_THEN_ANYTHING : PAIR_ALONE};
    TRY(copy_headings(sheet, layout, &edges));
    TRY(table_skip_to(sheet,
                      layout->first_row + (may_count && !layout->named && counts_names(sheet))));
    for (;;) {
        if (leading)
            TRY(reader_take_pairs(in, shape));
        TRY(take_plain_rows(sheet, &edges));
        TRY(table_next_row(sheet));
        if (sheet->current.count == 0)
            break;
        TRY(read_edge(sheet, &edges));
    }
    if (in->edges == 0)
        return FAIL(in->context, TRICL_ERROR_FORMAT,
                    "the file has a header but no edges; --no-header reads the header as one");
    if (sheet->current.doubtful_comment && in->uses_dictionary)
        text_warn(&in->input, sheet->current.doubtful_comment,
                  "skipped as a comment; put a name that begins with # or %% in double quotes");
    if (may_count)
        TRY(settle_counts_row(in, first_line));
    return reader_build_named(in);
}

bool recognise_edge_columns(const table *sheet) {
    enum { LEAST_EDGES = 9 }; /* fewer could be two edges with their attributes */
    if (!sheet->whole_sample || sheet->row_count != 2 || sheet->rows[0].count < LEAST_EDGES)
        return false;
    bool binary = true;
    for (size_t i = 0; i < sheet->rows[0].count; i++) {
        sampled_cell from = sheet->rows[0].cells[i], to = table_cell(&sheet->rows[1], i);
        if (from.kind != CELL_WHOLE || to.kind != CELL_WHOLE)
            return false;
        binary &= to.number != NUMBER_OTHER;
    }
    return !binary && sheet->rows[0].count == sheet->rows[1].count;
}

tricl_status read_edge_columns(const table *sheet) {
    reader *in = sheet->in;
    const sampled_row *from = &sheet->rows[0], *to = &sheet->rows[1];
    text_warn(&in->input, 0,
              "two rows of %zu numbers are read as an edge in each column; --format edges reads "
              "one in each row",
              from->count);
    for (size_t i = 0; i < from->count; i++) {
        TRY(job_poll_at(in->context, i));
        TRY(reader_add_named_edge(in, from->cells[i].raw.text, to->cells[i].raw.text));
    }
    return reader_build_named(in);
}
