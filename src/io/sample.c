/* The sample of a table's first rows, with each cell classified. */
#include "io/spelling.h"
#include "io/table.h"

static bool is_arrow(span text) {
    return span_among(text, "- -- -> --> <-> <- => \u2192 \u2013 \u2014 \u2194");
}

static cell_kind classify(span text, number_kind number) {
    name_buffer plain;
    if (span_empty(text))
        return CELL_EMPTY;
    if (number == NOT_A_NUMBER)
        return *text.start == '{' || is_arrow(text) ? CELL_MEASURE : CELL_TEXT;
    bool digits = number != NUMBER_OTHER;
    uint64_t value;
    digits = digits || span_count((span){text.start + (*text.start == '-'), text.end}, &value);
    return digits || spell_whole(text, plain) ? CELL_WHOLE : CELL_MEASURE;
}

static tricl_status keep_row(table *sheet, bool compared, sampled_row *kept) {
    tricl_context *context = sheet->in->context;
    const row *from = &sheet->current;
    *kept = (sampled_row){.fields = from->fields,
                          .count = from->count,
                          .line = from->line,
                          .has_link = from->has_link};
    TRY(TAKE(&context->scratch, kept->cells, from->count));
    for (size_t i = 0; i < from->count; i++) {
        TRY(job_poll_at(context, i));
        span text = from->cells[i].text;
        sampled_cell *to = &kept->cells[i];
        *to = (sampled_cell){from->cells[i], .number = span_number_kind(text), .name = NO_NAME};
        to->kind = classify(text, to->number);
        kept->filled += to->kind != CELL_EMPTY;
        if (compared && to->kind != CELL_EMPTY && i < COMPARED_COLUMNS)
            TRY(dictionary_add(context, &sheet->names, text, &to->name));
    }
    return TRICL_OK;
}

static tricl_status keep_remark(table *sheet) {
    text_input preview = sheet->preview;
    span line, last = {0};
    sheet->remark = (sampled_row){0};
    for (;;) {
        TRY(text_line(&preview, &line));
        if (!line.start || !row_is_comment(line, sheet->style))
            break;
        if (!span_empty(span_trim(line)))
            last = span_trim(line);
    }
    if (!last.start)
        return TRICL_OK;
    last.start++;
    TRY(row_split(sheet->in->context, last, sheet->style, &sheet->current));
    sheet->current.line = 0;
    return keep_row(sheet, false, &sheet->remark);
}

static tricl_status count_uses(table *sheet) {
    TRY(TAKE_ZEROED(&sheet->in->context->scratch, sheet->uses, sheet->names.count));
    for (const sampled_row *each = sheet->rows; each != sheet->rows + sheet->row_count; each++)
        for (size_t i = 0; i < each->count && i < COMPARED_COLUMNS; i++)
            if (each->cells[i].name != NO_NAME)
                sheet->uses[each->cells[i].name]++;
    return TRICL_OK;
}

tricl_status table_sample(table *sheet) {
    text_input preview = sheet->preview;
    dictionary_release(&sheet->names);
    TRY(TAKE(&sheet->in->context->scratch, sheet->rows, SAMPLED_ROWS));
    for (sheet->row_count = 0;; sheet->row_count++) {
        TRY(row_read(&preview, sheet->style, &sheet->current));
        if (sheet->current.count == 0 || sheet->row_count == SAMPLED_ROWS)
            break;
        TRY(keep_row(sheet, true, &sheet->rows[sheet->row_count]));
    }
    sheet->whole_sample = sheet->whole_preview && sheet->current.count == 0;
    TRY(count_uses(sheet));
    return keep_remark(sheet);
}

bool table_is_key(const table *sheet, size_t first_row, size_t column) {
    for (size_t r = first_row; r < sheet->row_count; r++) {
        sampled_cell own = table_cell(&sheet->rows[r], column);
        if (own.kind == CELL_EMPTY)
            return false;
        for (size_t above = first_row; above < r; above++) {
            const sampled_cell *other = &sheet->rows[above].cells[column];
            if (own.name == other->name && span_same(own.raw.text, other->raw.text))
                return false;
        }
    }
    return true;
}

bool table_has_relation(const sampled_row *which) {
    return which->count >= 3 &&
           (span_among(which->cells[1].raw.text, "pp pd pr rc cr gl pm mp interacts") ||
            span_is(which->cells[1].raw.text, "interacts with"));
}

sampled_cell table_cell(const sampled_row *from, size_t column) {
    return column < from->count ? from->cells[column]
                                : (sampled_cell){.raw = {.text = span_of("")}, .name = NO_NAME};
}

tricl_status table_keep(const table *sheet, span text, span *copy) {
    char *bytes;
    TRY(TAKE(&sheet->in->context->scratch, bytes, span_length(text)));
    *copy = (span){bytes, mempcpy(bytes, text.start, span_length(text))};
    return TRICL_OK;
}

tricl_status table_skip_to(table *sheet, size_t first_row) {
    text_input *input = &sheet->in->input;
    for (size_t i = 0; i < first_row; i++)
        TRY(table_next_row(sheet));
    span line;
    while (first_row < sheet->row_count && input->line + 1 < sheet->rows[first_row].line)
        TRY(text_line(input, &line));
    sheet->current.doubtful_comment = 0;
    return TRICL_OK;
}

tricl_status table_next_row(table *sheet) {
    text_input *input = &sheet->in->input;
    TRY(row_read(input, sheet->style, &sheet->current));
    if (sheet->current.unclosed)
        return FAIL_AT(input, sheet->current.line, TRICL_ERROR_FORMAT,
                       "a quote is opened and never closed");
    return TRICL_OK;
}
