/* Recognising a format from a file's first lines. Formats that announce themselves are tried
 * first; what is left is rows of fields, which table.c tells apart. */
#include "io/formats.h"

enum { FIRST_LOOK = 32 * TEXT_UNIT, LONGEST_LOOK = 16 << 20 };

static bool is_remark(span line) {
    line = span_trim(line);
    return span_empty(line) || *line.start == '#' || *line.start == '%' || is_code_fence(line);
}

/* The first line that `skipped` does not accept, or a null one. */
static tricl_status first_line(reader *in, bool (*skipped)(span), span *line) {
    for (size_t bytes = FIRST_LOOK;; bytes *= 2) {
        text_input preview;
        TRY(text_preview(&in->input, bytes, &preview));
        do
            TRY(text_line(&preview, line));
        while (line->start && skipped(*line));
        if (line->start || text_previews_all(&in->input, &preview) || bytes >= LONGEST_LOOK)
            return TRICL_OK;
    }
}

/* Blank lines and a code fence come along when a file is pasted from a page. */
static tricl_status skip_to_content(text_input *input) {
    for (;;) {
        TRY(text_fill(input, FIRST_LOOK));
        span line = {input->at, input->at + strcspn(input->at, "\r\n")};
        if (input->at == input->end || (line.end != input->end && !*line.end))
            return TRICL_OK;
        if (!span_empty(span_trim(line)) && !is_code_fence(line))
            return TRICL_OK;
        TRY(text_line(input, &line));
    }
}

static size_t count_integers(span line) {
    size_t count = 0;
    uint64_t value;
    for (span field; !span_empty(field = span_word(&line)); count++)
        if (!span_count(field, &value))
            return 0;
    return count;
}

/* Edge lines without their 'p' line are still DIMACS, whose reader says what is missing. */
static bool begins_dimacs(span line) {
    span rest = line;
    return is_dimacs_problem(line) || (span_is(span_word(&rest), "e") && count_integers(rest) == 2);
}

static bool is_square_size(span line) {
    span rest = line, rows = span_word(&rest), columns = span_word(&rest);
    return count_integers(line) == 3 && span_same(rows, columns);
}

/* Leaves TRICL_FORMAT_AUTO for a table. */
static tricl_status recognise(reader *in, tricl_format *format) {
    span start = text_window(&in->input), line;
    if (is_matrix_market(start))
        *format = TRICL_FORMAT_MATRIX_MARKET;
    else if (is_xml(start, in->hint == TRICL_FORMAT_GRAPHML))
        *format = TRICL_FORMAT_GRAPHML;
    else if (is_nauty(start, in->hint == TRICL_FORMAT_GRAPH6 || in->hint == TRICL_FORMAT_SPARSE6))
        *format = TRICL_FORMAT_GRAPH6;
    if (*format != TRICL_FORMAT_AUTO)
        return TRICL_OK;

    TRY(first_line(in, is_dimacs_comment, &line));
    if (line.start && begins_dimacs(line)) {
        *format = TRICL_FORMAT_DIMACS;
        return TRICL_OK;
    }
    TRY(first_line(in, is_remark, &line));
    if (!line.start)
        return TRICL_OK;
    if (in->hint == TRICL_FORMAT_MATRIX_MARKET && is_square_size(line))
        *format = TRICL_FORMAT_MATRIX_MARKET;
    span rest = line;
    if (in->hint == TRICL_FORMAT_DIMACS && span_among(span_word(&rest), "c p")) {
        TRY(first_line(in, is_dimacs_comment, &line));
        rest = line;
        if (!line.start || span_among(span_word(&rest), "p e n"))
            *format = TRICL_FORMAT_DIMACS;
        return TRICL_OK;
    }
    return refuse_foreign_text(&in->input, (span){line.start, in->input.end});
}

static tricl_status read_text(reader *in, tricl_format format) {
    switch (format) {
    case TRICL_FORMAT_DIMACS:
    case TRICL_FORMAT_PACE:
        return read_dimacs(in);
    case TRICL_FORMAT_MATRIX_MARKET:
        return read_matrix_market(in);
    case TRICL_FORMAT_METIS:
        return read_metis(in);
    case TRICL_FORMAT_GRAPH6:
    case TRICL_FORMAT_SPARSE6:
        return read_nauty(in);
    case TRICL_FORMAT_GRAPHML:
        return read_graphml(in);
    default:
        return read_table(in);
    }
}

tricl_status read_any(reader *in) {
    text_input *input = &in->input;
    tricl_format format = in->options.format;
    in->hint = tricl_format_of_path(input->label);
    TRY(text_unpack(input));
    TRY(text_fill(input, FIRST_LOOK));
    if (input->at == input->end)
        return FAIL(in->context, TRICL_ERROR_FORMAT, "the file is empty");
    bool may_be_binary = format == TRICL_FORMAT_AUTO || format == TRICL_FORMAT_DIMACS;
    if (format == TRICL_FORMAT_DIMACS_BINARY ||
        (may_be_binary && is_dimacs_binary(text_window(input))))
        return read_dimacs_binary(in);
    TRY(refuse_foreign_bytes(input));
    TRY(text_decode(input, in->options.encoding));
    TRY(skip_to_content(input));
    if (input->at == input->end)
        return FAIL(in->context, TRICL_ERROR_FORMAT, "the file is empty but for blank lines");
    if (format == TRICL_FORMAT_AUTO)
        TRY(recognise(in, &format));
    return read_text(in, format);
}
