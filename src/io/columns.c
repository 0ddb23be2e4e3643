/* Finding an edge list's header, its first row of data and the two columns that hold the ends. */
#include "io/edge_table.h"

static bool is_number(sampled_cell which) {
    return which.number != NOT_A_NUMBER;
}

/* A row whose first names come again, as a title's or a header's would not. */
static bool is_linked(const table *sheet, const sampled_row *which) {
    sampled_cell a = table_cell(which, 0), b = table_cell(which, 1);
    if (a.kind == CELL_EMPTY || b.kind == CELL_EMPTY)
        return false;
    if (is_number(a) && is_number(b))
        return true;
    return (!is_number(a) && table_recurs(sheet, a)) || (!is_number(b) && table_recurs(sheet, b));
}

static bool is_like(const sampled_row *which, const sampled_row *typical) {
    if (which->cells[0].kind == CELL_EMPTY && typical->cells[0].kind == CELL_WHOLE)
        return false; /* pandas leaves its column of row numbers unnamed */
    for (size_t i = 0; i < typical->count; i++)
        if (is_number(typical->cells[i]) && table_cell(which, i).kind == CELL_TEXT)
            return false;
    return which->filled >= 2 &&
           (which->count == typical->count || which->fields == typical->fields);
}

size_t find_first_data(const table *sheet) {
    tricl_header mode = sheet->in->options.header;
    const sampled_row *typical = table_typical_row(sheet);
    size_t first = 0;
    if (mode == TRICL_HEADER_PRESENT) {
        while (first + 1 < sheet->row_count && sheet->rows[first].filled < 2)
            first++;
        first++;
    }
    if (mode == TRICL_HEADER_ABSENT)
        return 0;
    for (size_t i = first; i < sheet->row_count && i < MOST_TITLE_ROWS; i++)
        if (is_like(&sheet->rows[i], typical) || is_linked(sheet, &sheet->rows[i]))
            return i;
    return first;
}

/* Names such as "node1" are a header's only if no other row has them as a vertex's. Files that
 * were joined end to end repeat their header whole. */
static bool stands_apart(const table *sheet, const sampled_row *header, const size_t columns[2]) {
    sampled_cell a = header->cells[columns[0]], b = header->cells[columns[1]];
    span stem = {a.raw.text.start, a.raw.text.end - 1};
    uint32_t repeats = 0;
    for (const sampled_row *each = sheet->rows; each != sheet->rows + sheet->row_count; each++) {
        sampled_cell other = table_cell(each, columns[0]);
        span text = other.raw.text;
        if (other.name == a.name && table_cell(each, columns[1]).name == b.name)
            repeats++;
        else if (is_digit(*stem.end) && span_length(text) > span_length(stem) &&
                 span_same((span){text.start, text.start + span_length(stem)}, stem) &&
                 is_digit(text.start[span_length(stem)]))
            return false;
    }
    return sheet->uses[a.name] == repeats && sheet->uses[b.name] == repeats;
}

static bool has_row_numbers(const table *sheet, const sampled_row *first) {
    uint64_t last = 0, number;
    for (const sampled_row *each = first; each != sheet->rows + sheet->row_count; each++) {
        if (!span_count(each->cells[0].raw.text, &number) || (each != first && number <= last))
            return false;
        last = number;
    }
    return true;
}

/* R and pandas leave out the name of their column of row numbers. People leave out that of a last
 * column instead, but then the first has repeats, unless the graph is a trivial one. */
static size_t unnamed_columns(const table *sheet, const sampled_row *header,
                              const size_t columns[2]) {
    const sampled_row *next = header + 1, *end = sheet->rows + sheet->row_count;
    if (next == end || header->count + 1 != next->count || next->cells[0].kind != CELL_WHOLE)
        return 0;
    if (header->cells[0].raw.quote && next->cells[0].raw.quote)
        return 1;
    cell_kind kind = table_cell(next, columns[0] + 1).kind;
    if (kind != table_cell(next, columns[1] + 1).kind || kind == CELL_MEASURE ||
        !has_row_numbers(sheet, next))
        return 0;
    bool shifted = kind == CELL_TEXT || end - next > 3;
    if (kind != CELL_TEXT && !sheet->in->options.columns)
        text_warn(&sheet->in->input, header->line,
                  "the header is one name short, and the %s column is read as the one without; "
                  "--columns with numbers decides",
                  shifted ? "first" : "last");
    return shifted;
}

static void adopt_header(const table *sheet, size_t index, edge_layout *layout) {
    size_t shift = unnamed_columns(sheet, &sheet->rows[index], layout->columns);
    layout->header = shift ? NULL : &sheet->rows[index];
    layout->first_row = index + 1;
    layout->columns[0] += shift;
    layout->columns[1] += shift;
    layout->named = true;
}

static bool find_column(const sampled_row *header, span name, size_t *column) {
    for (int exact = 1; exact >= 0; exact--)
        for (*column = 0; *column < header->count; ++*column) {
            span text = header->cells[*column].raw.text;
            if (exact ? span_same(text, name) : span_alike(text, name))
                return true;
        }
    return false;
}

static bool find_both(const sampled_row *header, const span names[2], size_t columns[2]) {
    for (int i = 0; i < 2; i++) {
        uint64_t number;
        if (span_count(names[i], &number))
            columns[i] = number - 1;
        else if (!find_column(header, names[i], &columns[i]))
            return false;
    }
    return true;
}

/* The row has a pair of names such as "from" and "to" in the layout's columns. */
static bool try_header(const table *sheet, size_t index, edge_layout *layout) {
    const sampled_row *header = &sheet->rows[index];
    span from = header->cells[layout->columns[0]].raw.text;
    span to = header->cells[layout->columns[1]].raw.text;
    bool apart = stands_apart(sheet, header, layout->columns);
    if (!apart && (index > layout->first_row || !header_is_customary(from, to)))
        return false;
    adopt_header(sheet, index, layout);
    if (apart)
        return true;
    layout->header = NULL; /* a row that repeats it is an edge */
    if (sheet->in->options.header == TRICL_HEADER_AUTO)
        text_warn(&sheet->in->input, header->line,
                  "'%.*s' and '%.*s' are read as a header, though a vertex has such a name; "
                  "--no-header reads them as an edge",
                  SHOWN(from), SHOWN(to));
    return true;
}

/* Below "# source target", a first row such as "protein1 protein2" is an edge. */
static bool is_headed_by_remark(const table *sheet) {
    const sampled_row *remark = &sheet->remark, *first = sheet->rows;
    return sheet->in->options.header == TRICL_HEADER_AUTO && remark->count == 2 &&
           first->count == 2 &&
           header_is_customary(remark->cells[0].raw.text, remark->cells[1].raw.text) &&
           (first->cells[0].raw.quote ||
            !span_same(first->cells[0].raw.text, remark->cells[0].raw.text));
}

static void find_known_header(const table *sheet, edge_layout *layout) {
    size_t tried = is_headed_by_remark(sheet) ? 0 : MOST_TITLE_ROWS;
    for (size_t i = 0; i < sheet->row_count && i < tried; i++) {
        const sampled_row *each = &sheet->rows[i];
        bool splits_as_data = sheet->style.separator != ' ' || i + 1 == sheet->row_count ||
                              each->count <= table_typical_row(sheet)->count;
        if (splits_as_data && header_find_ends(each, true, layout->columns) &&
            try_header(sheet, i, layout))
            return;
        if (i >= layout->first_row && is_linked(sheet, each))
            break;
    }
    if (sheet->in->options.header == TRICL_HEADER_AUTO &&
        sheet->remark.count == sheet->rows[0].count &&
        header_find_ends(&sheet->remark, true, layout->columns)) {
        layout->named = true;
        layout->first_row = 0; /* however unlike the rest it is */
    }
}

static tricl_status find_given_columns(const table *sheet, edge_layout *layout) {
    const reader *in = sheet->in;
    span given = span_of(in->options.columns);
    const char *comma = span_find(given, ',');
    span names[2] = {span_trim((span){given.start, comma ? comma : given.end}),
                     span_trim((span){comma ? comma + 1 : given.end, given.end})};
    uint64_t numbers[2];
    bool counted[2] = {span_count(names[0], &numbers[0]), span_count(names[1], &numbers[1])};
    if (span_empty(names[0]) || span_empty(names[1]) || span_same(names[0], names[1]) ||
        (counted[0] && !numbers[0]) || (counted[1] && !numbers[1]))
        return FAIL(in->context, TRICL_ERROR_ARGUMENT,
                    "--columns takes two different columns, by name or from 1, such as from,to or "
                    "2,3");
    if (counted[0] && counted[1]) {
        if (in->options.header != TRICL_HEADER_ABSENT)
            find_known_header(sheet, layout);
        if (!layout->named)
            warn_of_first_rows(sheet, layout->first_row, numbers[0] - 1, numbers[1] - 1);
        layout->named = find_both(&sheet->remark, names, layout->columns);
        return TRICL_OK;
    }
    for (size_t i = 0; i < sheet->row_count && i < MOST_TITLE_ROWS; i++)
        if (in->options.header != TRICL_HEADER_ABSENT &&
            find_both(&sheet->rows[i], names, layout->columns)) {
            adopt_header(sheet, i, layout);
            return TRICL_OK;
        }
    layout->named = find_both(&sheet->remark, names, layout->columns);
    if (!layout->named)
        return FAIL(in->context, TRICL_ERROR_FORMAT, "no header has the columns '%.*s' and '%.*s'",
                    SHOWN(names[0]), SHOWN(names[1]));
    return TRICL_OK;
}

tricl_status find_named_columns(const table *sheet, edge_layout *layout) {
    *layout = (edge_layout){.first_row = find_first_data(sheet)};
    if (sheet->in->options.columns)
        return find_given_columns(sheet, layout);
    if (sheet->in->options.header != TRICL_HEADER_ABSENT)
        find_known_header(sheet, layout);
    return TRICL_OK;
}
