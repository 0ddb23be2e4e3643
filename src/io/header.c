/* The names that people give to the columns of an edge list. */
#include "io/edge_table.h"

enum { LONGEST_HEADING = 48 };

/* A column's name in lower case, with only its letters and digits. */
typedef struct {
    char text[LONGEST_HEADING];
    size_t length;
} heading;

static heading simplify(span name) {
    heading plain = {0};
    for (; !span_empty(name) && plain.length + 1 < LONGEST_HEADING; name.start++)
        if (is_letter(*name.start) || is_digit(*name.start) || *name.start & 0x80)
            plain.text[plain.length++] = lower_case(*name.start);
    return plain;
}

/* What is left of a heading when `part` is taken off its front or back; null if it is not there. */
static span stem_of(const heading *name, const char *part, bool front) {
    size_t length = strlen(part);
    const char *end = name->text + name->length;
    if (name->length < length || memcmp(front ? name->text : end - length, part, length) != 0)
        return (span){0};
    return front ? (span){name->text + length, end} : (span){name->text, end - length};
}

static bool names_a_vertex(span stem) {
    static const char things[] =
        "node nodeid vertex vertexid id idx index name label user userid person people member "
        "author actor character item entity object protein gene interactor symbol city airport "
        "station country word term page paper account friend player team col column var field "
        "endpoint point knoten v n x";
    span last = {stem.end - (span_length(stem) < 10 ? 0 : 10), stem.end};
    return span_among(stem, things) || span_is(last, "interactor");
}

typedef struct {
    const char *from, *to;
    bool alone; /* the two need no stem such as "node" */
} end_names;

/* The likeliest come first. */
static const end_names pairs[] = {
    {"source", "target", true},
    {"from", "to", true},
    {"src", "dst", true},
    {"src", "dest", true},
    {"src", "tgt", true},
    {"src", "trg", true},
    {"source", "destination", true},
    {"source", "dest", true},
    {"source", "sink", true},
    {"origin", "destination", true},
    {"origin", "dest", true},
    {"sender", "receiver", true},
    {"sender", "recipient", true},
    {"bait", "prey", true},
    {"citing", "cited", true},
    {"follower", "followee", true},
    {"von", "nach", true},
    {"quelle", "ziel", true},
    {"source", "cible", true},
    {"origen", "destino", true},
    {"origem", "destino", true},
    {"1", "2", false},
    {"a", "b", false},
    {"0", "1", false},
    {"u", "v", false},
    {"i", "j", false},
    {"x", "y", false},
    {"head", "tail", true},
    {"parent", "child", true},
    {"subject", "object", true},
    {"left", "right", true},
    {"first", "second", true},
    {"start", "end", true},
};

typedef enum { BARE, VERTEX_STEM, ANY_STEM } strictness;

static bool is_pair(const heading *a, const heading *b, end_names pair, strictness level) {
    for (int front = 0; front <= pair.alone; front++) {
        span stem = stem_of(a, pair.from, front), other = stem_of(b, pair.to, front);
        if (!stem.start || !other.start || !span_same(stem, other))
            continue;
        if (span_empty(stem)    ? pair.alone || (level == ANY_STEM && is_letter(*pair.from))
            : level == ANY_STEM ? !header_is_attribute(stem) && !is_digit(*stem.start)
                                : level == VERTEX_STEM && names_a_vertex(stem))
            return true;
    }
    return false;
}

static bool find_pair(const heading *names, size_t count, end_names pair, strictness level,
                      size_t columns[2]) {
    for (size_t a = 0; a < count; a++) {
        if (!stem_of(&names[a], pair.from, true).start &&
            !stem_of(&names[a], pair.from, false).start)
            continue;
        for (size_t b = 0; b < count; b++)
            if (is_pair(&names[a], &names[b], pair, level)) {
                columns[0] = a;
                columns[1] = b;
                return true;
            }
    }
    return false;
}

bool header_find_ends(const sampled_row *header, bool sure, size_t columns[2]) {
    heading names[COMPARED_COLUMNS];
    size_t count = header->count < COMPARED_COLUMNS ? header->count : COMPARED_COLUMNS, words = 0;
    for (size_t i = 0; i < count; i++) {
        names[i] = simplify(header->cells[i].raw.text);
        words += header->cells[i].kind == CELL_TEXT;
    }
    for (int level = VERTEX_STEM; words >= 2 && level <= (sure ? VERTEX_STEM : ANY_STEM); level++)
        for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
            if (find_pair(names, count, pairs[i], BARE, columns) ||
                find_pair(names, count, pairs[i], (strictness)level, columns))
                return true;
    return false;
}

bool header_is_customary(span from, span to) {
    return (span_is(from, "source") && span_is(to, "target")) ||
           (span_is(from, "from") && span_is(to, "to"));
}

bool header_is_attribute(span name) {
    heading plain = simplify(name);
    return span_among((span){plain.text, plain.text + plain.length},
                      "weight w score value cost distance length capacity count rating sign type "
                      "kind relation interaction time timestamp date year edge edgeid row index "
                      "unnamed0 note notes comment");
}
