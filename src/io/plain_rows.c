/* The loop that reads nearly every row of a large edge list whose names are not small numbers. As
 * that of pairs.c, it accepts only rows that the general reader would read in the same way. */
#include "base/bits.h"
#include "io/edge_table.h"

typedef struct {
    const edge_shape *shape;
    char separator;
    bool ends_word[256];
} scanner;

/* So it opens no comment, quote, bracket or padding. */
static bool begins_plainly(const char *at, const char *end) {
    return is_letter(*at) || is_digit(*at) || *at == '_' || (*at & 0x80 && !blank_length(at, end));
}

/* Passes over digits, letters and most other ASCII, eight bytes at a time. A borrow can flag a byte
 * wrongly only above one that is flagged rightly. */
static const char *skip_ordinary(const char *at, char separator) {
    const uint64_t ones = 0x0101010101010101;
    for (;; at += sizeof ones) {
        uint64_t bytes = load_little_endian(at), unlike = bytes ^ ones * (unsigned char)separator;
        uint64_t stops = (bytes | (bytes - ones * '-') | (unlike - ones)) & ones << 7;
        if (stops)
            return at + word_first(stops) / 8;
    }
}

/* Returns what follows the cell, or null. The window ends in zeros, which stop every loop. */
static const char *scan_cell(const scanner *scan, const char *at, const char *end, span *text) {
    if (*at == '"') {
        *text = (span){at + 1, at + 1 + strcspn(at + 1, "\"\r\n")};
        return *text->end == '"' && *text->start != '\'' ? text->end + 1 : NULL;
    }
    if (*at == '(' || *at == '[' || *at == '{' || *at == '\'' ||
        (*at == '#' && scan->separator == ' '))
        return NULL;
    text->start = at;
    for (at = skip_ordinary(at, scan->separator);; at++) {
        while (!scan->ends_word[(unsigned char)*at])
            at++;
        if (!(*at & 0x80))
            break;
        if (blank_length(at, end))
            return NULL;
    }
    text->end = at;
    return at != text->start && (*text->start == ' ' || at[-1] == ' ') ? NULL : at;
}

/* Returns the start of the next row, or null. */
static const char *scan_row(const scanner *scan, const char *at, const char *end, span names[2]) {
    const edge_shape *shape = scan->shape;
    bool blanks = scan->separator == ' ';
    if (*at != '"' && !begins_plainly(at, end))
        return NULL;
    names[0] = names[1] = (span){0};
    for (size_t column = 0;; column++, at++) {
        span text;
        if (column == shape->width || !(at = scan_cell(scan, at, end, &text)) ||
            (blanks && span_empty(text)))
            return NULL;
        for (int i = 0; i < 2; i++)
            names[i] = column == shape->columns[i] ? text : names[i];
        if (*at != scan->separator && !(blanks && *at == '\t'))
            break;
    }
    for (int i = 0; i < 2; i++)
        if (span_empty(names[i]) || span_length(names[i]) > TRICL_MAX_NAME_BYTES)
            return NULL;
    at += *at == '\r';
    return *at == '\n' && !span_same(names[0], shape->headings[0]) ? at + 1 : NULL;
}

static tricl_status take_batch(reader *in, const scanner *scan, bool *full) {
    span names[DICTIONARY_BATCH];
    uint32_t ends[DICTIONARY_BATCH];
    size_t count = 0;
    for (const char *next; count < DICTIONARY_BATCH; count += 2, in->input.at = next)
        if (!(next = scan_row(scan, in->input.at, in->input.end, names + count)))
            break;
    in->input.line += count / 2;
    *full = count == DICTIONARY_BATCH;
    TRY(dictionary_add_batch(in->context, &in->names, names, count, ends));
    for (size_t i = 0; i < count; i += 2)
        TRY(reader_add_edge(in, ends[i], ends[i + 1]));
    return TRICL_OK;
}

tricl_status take_plain_rows(table *sheet, const edge_shape *shape) {
    /* The bytes that begin a wide blank are among these. */
    scanner scan = {shape,
                    sheet->style.separator,
                    {[0] = true,
                     ['\t'] = true,
                     ['\n'] = true,
                     ['\v'] = true,
                     ['\f'] = true,
                     ['\r'] = true,
                     [0x1a] = true,
                     ['"'] = true,
                     [0xc2] = true,
                     [0xe2] = true,
                     [0xe3] = true,
                     [0xef] = true}};
    scan.ends_word[(unsigned char)scan.separator] = true;
    bool full = sheet->in->uses_dictionary && !sheet->in->context->reads_slowly &&
                !sheet->style.terminator && !sheet->style.last_weight &&
                strchr(" \t,;|", scan.separator);
    while (full)
        TRY(take_batch(sheet->in, &scan, &full));
    return TRICL_OK;
}
