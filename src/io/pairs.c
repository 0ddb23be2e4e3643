/* The loop that reads nearly every byte of a large file. It accepts only lines that the general
 * readers would read the same way, so it can change their speed and nothing else. */
#include "io/pairs.h"

#include "io/reader.h"

/* Reads a plain number of up to nine digits, eight at a time, and returns what follows it, or
 * null. The multiplications join neighbouring digits, then pairs, then fours, as in simdjson. */
ALWAYS_INLINE const char *scan_number(const char *at, uint32_t *number) {
    uint64_t bytes = load_little_endian(at) ^ 0x3030303030303030U;
    uint64_t others = ((bytes + 0x7676767676767676U) | bytes) & 0x8080808080808080U;
    unsigned digits = others ? word_first(others) / 8 : 8;
    if (digits == 0 || (*at == '0' && digits > 1))
        return NULL;
    bytes <<= 64 - 8 * digits;
    bytes = (bytes * (1 + (10 << 8)) >> 8) & 0x00ff00ff00ff00ffU;
    bytes = (bytes * (1 + (100 << 16)) >> 16) & 0x0000ffff0000ffffU;
    *number = (uint32_t)(bytes * (1 + (10000ULL << 32)) >> 32);
    if (digits < 8 || !is_digit(at[8]))
        return at + digits;
    *number = *number * 10 + (uint32_t)(at[8] - '0');
    return at + 9;
}

ALWAYS_INLINE bool separates(pair_shape shape, char c) {
    return c == shape.separator || (shape.separator == ' ' && c == '\t');
}

ALWAYS_INLINE const char *skip_digits(const char *at, bool *nonzero) {
    for (; is_digit(*at); at++)
        *nonzero |= *at != '0';
    return at;
}

/* Returns what follows a decimal number that is not zero, or null. */
ALWAYS_INLINE const char *scan_nonzero(const char *at) {
    bool nonzero = false, scaled = false;
    at = skip_digits(at + (*at == '-'), &nonzero);
    if (*at == '.')
        at = skip_digits(at + 1, &nonzero);
    if (lower_case(*at) == 'e') {
        at += 1 + (at[1] == '+' || at[1] == '-');
        at = is_digit(*at) ? skip_digits(at, &scaled) : NULL;
    }
    return nonzero ? at : NULL;
}

/* Returns the start of the next line, or null. A quote might hide a line end. */
ALWAYS_INLINE const char *scan_rest(pair_shape shape, const char *at) {
    if (shape.rest == PAIR_THEN_NONZERO) {
        if (!separates(shape, *at) || !(at = scan_nonzero(at + 1)))
            return NULL;
    } else if (*at == '\n') {
        return at + 1;
    } else if (shape.rest == PAIR_THEN_ANYTHING && separates(shape, *at)) {
        at += strcspn(at, "\n\r\"");
    }
    at += *at == ' ';
    at += *at == '\r';
    return *at == '\n' ? at + 1 : NULL;
}

static size_t scan_lines(reader *in, pair_shape shape, size_t most) {
    uint32_t first = in->declared, count = in->declared ? in->vertices : UINT32_MAX;
    uint32_t *out = in->ends + 2 * in->edges, *full = out + 2 * most;
    const char *line = in->input.at;
    for (const char *at = line; out != full; line = at, out += 2) {
        uint32_t u, v;
        if (shape.lead) {
            if (at[0] != shape.lead || !separates(shape, at[1]))
                break;
            at += 2;
        }
        if (!(at = scan_number(at, &u)) || !separates(shape, *at) ||
            !(at = scan_number(at + 1, &v)) || !(at = scan_rest(shape, at)) || u - first >= count ||
            v - first >= count)
            break;
        out[0] = u - first;
        out[1] = v - first;
    }
    in->input.at = line;
    return (size_t)(out - in->ends) / 2 - in->edges;
}

/* Takes the run of lines that are punctuated just as the next one is. */
static size_t scan_alike_lines(reader *in, pair_shape shape, size_t most) {
    const char *line = in->input.at, *middle, *end, *next;
    pair_pattern pattern = {
        .lead = shape.lead ? 2 : 0, .first = in->declared, .count = in->vertices};
    uint32_t number;
    if (shape.rest != PAIR_ALONE ||
        (shape.lead && (line[0] != shape.lead || !separates(shape, line[1]))) ||
        !(middle = scan_number(line + pattern.lead, &number)) || !separates(shape, *middle) ||
        !(end = scan_number(middle + 1, &number)) || !(next = scan_rest(shape, end)))
        return 0;
    char joint[sizeof pattern.joint] = {0};
    memcpy(mempcpy(joint, end, (size_t)(next - end)), line, pattern.lead);
    pattern.separator = *middle;
    pattern.joint = load_little_endian(joint);
    pattern.joint_mask = word_bit(8 * strlen(joint)) - 1;
    /* Nothing in the loop gains from AVX-512, which would only lower the clock. */
    isa_path path = in->context->isa == ISA_AVX512 ? ISA_AVX2 : in->context->isa;
    return ISA_PICK(path, scan_pairs)(&pattern, &in->input.at, in->input.end,
                                      in->ends + 2 * in->edges, most);
}

static size_t count_lines(reader *in, size_t lines) {
    in->edges += lines;
    in->input.line += lines;
    return lines;
}

tricl_status reader_take_pairs(reader *in, pair_shape shape) {
    enum { SCALAR_RUN = 32 }; /* lines, before the vector loop gets another try */
    if (in->uses_dictionary || in->context->reads_slowly)
        return TRICL_OK;
    for (size_t most = 0, taken = 0; taken == most;) {
        if (in->edges == in->room)
            TRY(reader_make_room(in));
        if (most)
            count_lines(in, scan_alike_lines(in, shape, in->room - in->edges));
        most = in->room - in->edges < SCALAR_RUN ? in->room - in->edges : SCALAR_RUN;
        taken = count_lines(in, scan_lines(in, shape, most));
    }
    return TRICL_OK;
}
