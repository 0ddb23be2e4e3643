#include "io/spelling.h"

#include "graph/graph.h"

#include <iconv.h>

enum { LONGEST_NAME = 3 * TRICL_MAX_NAME_BYTES }; /* a legacy byte takes up to three in UTF-8 */

static const char *skip_all(const char *at, const char *end, char least, char most) {
    while (at != end && *at >= least && *at <= most)
        at++;
    return at;
}

/* R writes a number with an exponent only where that is exact and shorter, as "1e+05". A
 * spreadsheet does so from twelve digits on, and rounds. */
static bool is_shortened(span name, size_t digits) {
    return span_length(name) < digits && digits < 12;
}

bool spell_whole(span name, char *plain) {
    if (span_length(name) > TRICL_MAX_NAME_BYTES || span_number_kind(name) == NOT_A_NUMBER)
        return false;
    const char *point = skip_all(name.start + (*name.start == '-'), name.end, '0', '9');
    if (point == name.end || (*point != '.' && (lower_case(*point) != 'e' || point[1] != '+')))
        return false;
    const char *fraction = point + (*point == '.');
    const char *exponent = skip_all(fraction, name.end, '0', '9');
    size_t decimals = (size_t)(exponent - fraction), whole = (size_t)(point - name.start);
    uint64_t shift = 0;
    if (exponent != name.end && !span_count((span){exponent + 1, name.end}, &shift))
        return false;
    if (shift > decimals ? shift > UINT8_MAX || !is_shortened(name, whole + shift)
                         : skip_all(fraction + shift, exponent, '0', '0') != exponent)
        return false;
    memcpy(plain, name.start, whole);
    memset(plain + whole, '0', shift);
    memcpy(plain + whole, fraction, shift < decimals ? shift : decimals);
    plain[whole + shift] = '\0';
    return name_is_integer(plain);
}

typedef struct {
    const text_input *input;
    bool exact, whole, legacy;
    iconv_t decoder;
    bool warned_of_legacy, warned_of_twins;
    dictionary looks; /* numbered as `spelled` is */
    dictionary spelled;
} speller;

/* Byte by byte, since one letter typed on another system may stand among others in UTF-8. */
static tricl_status decode_legacy(speller *self, span *name, char *decoded) {
    char *end = decoded;
    for (char *from = (char *)name->start; from != name->end;) {
        size_t valid = utf8_length(from, name->end), left = 1, room = 3;
        end = mempcpy(end, from, valid);
        from += valid;
        if (!valid && iconv(self->decoder, &from, &left, &end, &room) == (size_t)-1)
            return FAIL_AT(
                self->input, 0, TRICL_ERROR_FORMAT,
                "the name '%.*s' is neither UTF-8 nor Windows-1252; --encoding names the "
                "file's character set",
                SHOWN(*name));
    }
    *name = span_trim((span){decoded, end});
    if (span_length(*name) > TRICL_MAX_NAME_BYTES)
        return FAIL_AT(self->input, 0, TRICL_ERROR_LIMIT,
                       "a name is past the name limit of %d bytes", TRICL_MAX_NAME_BYTES);
    if (!self->warned_of_legacy)
        text_warn(self->input, 0,
                  "not UTF-8, so names such as '%.*s' are read as Windows-1252; --encoding names "
                  "another character set",
                  SHOWN(*name));
    self->warned_of_legacy = true;
    return TRICL_OK;
}

/* Of two names that look the same, the first spelling is kept. */
static tricl_status respell(speller *self, span name, uint32_t *number) {
    tricl_context *context = self->input->context;
    char spelling[LONGEST_NAME + 1], look[TRICL_MAX_NAME_BYTES];
    if (self->whole && spell_whole(name, spelling))
        name = span_of(spelling);
    else if (self->legacy && !span_is_utf8(name))
        TRY(decode_legacy(self, &name, spelling));
    if (self->whole || self->exact)
        return dictionary_add(context, &self->spelled, name, number);
    TRY(dictionary_add(context, &self->looks, spell_as_seen(name, look), number));
    if (*number == self->spelled.count)
        return dictionary_add(context, &self->spelled, name, number);
    if (!self->warned_of_twins)
        text_warn(self->input, 0,
                  "'%.*s' is stored in two ways that look the same, and is read as one vertex",
                  SHOWN(name));
    self->warned_of_twins = true;
    return TRICL_OK;
}

static tricl_status respell_all(speller *self, dictionary *names, uint32_t **merged) {
    tricl_context *context = self->input->context;
    TRY(TAKE(&context->scratch, *merged, names->count));
    self->decoder = self->legacy ? iconv_open("UTF-8", "WINDOWS-1252") : NULL;
    if ((intptr_t)self->decoder == -1)
        return FAIL(context, TRICL_ERROR_MEMORY, "iconv cannot start for Windows-1252");
    tricl_status status = TRICL_OK;
    for (uint32_t i = 0; i < names->count && status == TRICL_OK; i++)
        if ((status = job_poll_at(context, i)) == TRICL_OK)
            status = respell(self, dictionary_name(names, i), &(*merged)[i]);
    if (self->legacy)
        iconv_close(self->decoder);
    dictionary_release(&self->looks);
    dictionary_release(names);
    *names = self->spelled;
    return status;
}

tricl_status settle_spelling(const text_input *input, dictionary *names, bool exact,
                             uint32_t **merged, bool *integers) {
    char spelling[TRICL_MAX_NAME_BYTES + 1];
    speller self = {.input = input, .exact = exact, .whole = !exact};
    bool joinable = false;
    *integers = true;
    *merged = NULL;
    for (uint32_t i = 0; i < names->count; i++) {
        TRY(job_poll_at(input->context, i));
        span name = dictionary_name(names, i);
        if (name_is_integer(name.start))
            continue;
        *integers = false;
        self.whole = self.whole && spell_whole(name, spelling);
        self.legacy = self.legacy || !span_is_utf8(name);
        joinable =
            joinable || (!exact && !self.legacy && !span_same(spell_as_seen(name, spelling), name));
    }
    if (*integers)
        return TRICL_OK;
    *integers = self.whole;
    if (self.whole || self.legacy || joinable)
        TRY(respell_all(&self, names, merged));
    return exact || *integers ? TRICL_OK : warn_of_slips(input, names);
}
