/* What the cells of an adjacency matrix may say. */
#include "io/matrix_table.h"
#include "io/spelling.h"

entry_kind entry_of(span text) {
    number_kind number = span_number_kind(text);
    if (number != NOT_A_NUMBER)
        return number == NUMBER_ZERO ? ENTRY_NO : number == NUMBER_ONE ? ENTRY_YES : ENTRY_NUMBER;
    if (span_empty(text) || span_among(text, "false no falsch faux falso"))
        return ENTRY_NO;
    if (span_among(text, "true yes wahr vrai verdadero"))
        return ENTRY_YES;
    if (span_among(text, "na nan n/a #n/a null none inf - ."))
        return ENTRY_MISSING;
    return span_among(text, "x \u00d7 \u2713 \u2714") ? ENTRY_CROSS : NOT_AN_ENTRY;
}

static span plain_spelling(span name, name_buffer buffer) {
    if (spell_whole(name, buffer))
        return span_of(buffer);
    bool composable = span_length(name) <= TRICL_MAX_NAME_BYTES && span_is_utf8(name);
    return composable ? spell_as_seen(name, buffer) : name;
}

bool names_agree(span a, span b) {
    name_buffer buffers[2];
    return span_alike(a, b) ||
           span_alike(plain_spelling(a, buffers[0]), plain_spelling(b, buffers[1]));
}

static char next_letter(span *text) {
    while (!span_empty(*text)) {
        char c = *text->start++;
        if (is_letter(c) || is_digit(c) || c & 0x80)
            return lower_case(c);
    }
    return 0;
}

static bool has_same_letters(span a, span b) {
    for (char c; (c = next_letter(&a));)
        if (c != next_letter(&b))
            return false;
    return !next_letter(&b);
}

bool heading_is_like(span heading, span name) {
    if (has_same_letters(heading, name) || names_agree(heading, name))
        return true;
    return (span_begins(heading, "x") || span_begins(heading, "v")) && !span_empty(name) &&
           !is_letter(*name.start) &&
           has_same_letters((span){heading.start + 1, heading.end}, name);
}

bool names_a_total(span name) {
    return span_among(name, "total totals sum all degree") || span_is(name, "grand total");
}
