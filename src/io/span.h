/* Pieces of text that point into the input, and the numbers they may spell. */
#ifndef IO_SPAN_H
#define IO_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *start, *end;
} span;

/* The two arguments of a "%.*s" in a message, cut to a length that a person will read. */
#define SHOWN(text) (int)(span_length(text) < 60 ? span_length(text) : 60), (text).start

static inline span span_of(const char *text) {
    return (span){text, text + strlen(text)};
}

static inline size_t span_length(span text) {
    return (size_t)(text.end - text.start);
}

static inline bool span_empty(span text) {
    return text.start == text.end;
}

static inline bool span_same(span a, span b) {
    return span_length(a) == span_length(b) &&
           (span_empty(a) || memcmp(a.start, b.start, span_length(a)) == 0);
}

static inline const char *span_find(span text, char wanted) {
    return span_empty(text) ? NULL : memchr(text.start, wanted, span_length(text));
}

static inline uint64_t load_little_endian(const char *at) {
    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    return bytes;
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

/* These three ignore case; the words are in lower case, and a list has a space between each two. */
bool span_begins(span text, const char *prefix);
bool span_is(span text, const char *wanted);
bool span_among(span text, const char *list);

/* The same but for the case of ASCII letters. */
bool span_alike(span a, span b);

/* The line that opens or closes a block of code in Markdown. */
static inline bool is_code_fence(span line) {
    return span_begins(line, "```");
}

/* Blanks are spaces, tabs and their invisible kin: no-break spaces, byte-order marks, Ctrl-Z. */
size_t wide_blank_length(const char *at, const char *end);

static inline size_t blank_length(const char *at, const char *end) {
    if (at == end || (unsigned char)(*at - '!') < 0xc2 - '!')
        return 0;
    if (*at & 0x80)
        return wide_blank_length(at, end);
    return *at == ' ' || *at == '\t' || *at == '\f' || *at == '\v' || *at == '\x1a';
}

span span_trim(span text);

/* Takes the next run of what is not blank off the front of `rest`; empty if there is none. */
span span_word(span *rest);

/* Digits alone, after an optional plus sign. A value past 64 bits gives UINT64_MAX. */
bool span_count(span text, uint64_t *value);

/* An integer below UINT32_MAX in its one plain spelling. */
bool span_plain_number(span text, uint32_t *value);

typedef enum { NOT_A_NUMBER, NUMBER_ZERO, NUMBER_ONE, NUMBER_OTHER } number_kind;

/* What a decimal number, with a point or a comma and perhaps an exponent, is. */
number_kind span_number_kind(span text);

/* Whether it is one, perhaps with blanks around it. */
static inline bool span_is_number(span text) {
    return span_number_kind(span_trim(text)) != NOT_A_NUMBER;
}

/* Its value, whatever the locale. */
bool span_real(span text, double *value);

/* The bytes of the UTF-8 character at `at`, or 0 if there is no valid one. */
size_t utf8_length(const char *at, const char *end);
bool span_is_utf8(span text);

#endif
