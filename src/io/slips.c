/* Names stay as they are written, but "07" beside "7", "Lima" beside "LIMA" and "n/a" among numbers
 * are more likely slips than vertices, and a slip can hide the largest clique. */
#include "graph/graph.h"
#include "io/spelling.h"

/* Without case, full-width forms, a number's leading zeros and plus sign, or punctuation at the
 * end. */
static span fold(span name, char *buffer) {
    uint64_t value;
    if (span_count(name, &value))
        while (span_length(name) > 1 && *name.start <= '0')
            name.start++;
    if (span_length(name) > 1 && strchr(".,;", name.end[-1]))
        name.end--;
    char *end = buffer;
    while (!span_empty(name)) {
        const unsigned char *at = (const unsigned char *)name.start;
        unsigned wide = *at == 0xef ? (at[1] & 0x3fU) << 6 | (at[2] & 0x3f) : 0; /* less U+F000 */
        bool full_width = wide >= 0xf01 && wide <= 0xf5e;
        *end++ = lower_case((char)(full_width ? wide - 0xf01 + '!' : *at));
        name.start += full_width ? 3 : 1;
    }
    return (span){buffer, end};
}

static tricl_status find_twins(const text_input *input, const dictionary *names,
                               dictionary *folded) {
    char buffer[TRICL_MAX_NAME_BYTES];
    for (uint32_t i = 0, first; i < names->count; i++) {
        TRY(job_poll_at(input->context, i));
        span name = dictionary_name(names, i);
        TRY(dictionary_add(input->context, folded, fold(name, buffer), &first));
        if (first != i) {
            text_warn(input, 0, "'%.*s' and '%.*s' are read as different vertices",
                      SHOWN(dictionary_name(names, first)), SHOWN(name));
            break;
        }
    }
    return TRICL_OK;
}

/* Two stray quotes make one name of all the rows between them. */
static tricl_status find_swallowed_rows(const text_input *input, const dictionary *names) {
    for (uint32_t i = 0; i < names->count; i++) {
        TRY(job_poll_at(input->context, i));
        span name = dictionary_name(names, i);
        if (strpbrk(name.start, "\r\n")) {
            text_warn(input, 0, "the quoted name '%.*s' runs over more than one line", SHOWN(name));
            break;
        }
    }
    return TRICL_OK;
}

static void find_stray(const text_input *input, const dictionary *names) {
    uint32_t words = 0, first = 0;
    for (uint32_t i = 0; i < names->count && 4 * (uint64_t)words <= names->count; i++)
        if (!name_is_integer(dictionary_name(names, i).start) && words++ == 0)
            first = i;
    if (words && 4 * (uint64_t)words <= names->count)
        text_warn(input, 0, "most names are integers, but '%.*s' is read as a vertex too",
                  SHOWN(dictionary_name(names, first)));
}

static void find_placeholder(const text_input *input, const dictionary *names) {
    static const char *const placeholders[] = {"NA",  "N/A",  "n/a",  "#N/A", "NaN",
                                               "nan", "NULL", "null", "None", "-"};
    for (size_t i = 0; i < sizeof placeholders / sizeof *placeholders; i++)
        if (dictionary_find(names, span_of(placeholders[i])) != NO_NAME) {
            text_warn(input, 0, "'%s' is read as a vertex, not as a missing value",
                      placeholders[i]);
            return;
        }
    find_stray(input, names);
}

tricl_status warn_of_slips(const text_input *input, const dictionary *names) {
    dictionary folded = {0};
    TRY(find_swallowed_rows(input, names));
    find_placeholder(input, names);
    tricl_status status = find_twins(input, names, &folded);
    dictionary_release(&folded);
    return status;
}
