/* METIS: a line "VERTICES EDGES [FORMAT [WEIGHTS]]", and then one line for each vertex, which is
 * empty if the vertex has no neighbours. */
#include "base/random.h"
#include "io/formats.h"

typedef struct {
    uint64_t vertices, edges;
    bool has_format, has_sizes, has_edge_weights;
    uint64_t weights; /* for each vertex */
} metis_header;

static bool is_comment(span line) {
    line = span_trim(line);
    return !span_empty(line) && (*line.start == '%' || *line.start == '#' || is_code_fence(line));
}

static tricl_status next_line(text_input *input, span *line) {
    do
        TRY(text_line(input, line));
    while (line->start && is_comment(*line));
    return TRICL_OK;
}

static tricl_status first_line(text_input *input, span *line) {
    do
        TRY(next_line(input, line));
    while (line->start && span_empty(span_trim(*line)));
    return TRICL_OK;
}

/* The format's three digits say whether there are vertex sizes, vertex weights and edge weights. */
static bool parse_header(span line, metis_header *header) {
    uint64_t values[4] = {0};
    size_t count = 0;
    for (span field; !span_empty(field = span_word(&line)); count++)
        if (count == 4 || !span_count(field, &values[count]))
            return false;
    uint64_t format = values[2];
    bool weighted = format / 10 % 10;
    *header = (metis_header){.vertices = values[0],
                             .edges = values[1],
                             .has_format = count > 2,
                             .has_sizes = format / 100,
                             .has_edge_weights = format % 10,
                             .weights = values[3] ? values[3] : weighted};
    return count >= 2 && format <= 111 && format % 10 <= 1 && format / 10 % 10 <= 1 &&
           (weighted || !values[3]);
}

static tricl_status read_vertex(reader *in, span rest, const metis_header *header, uint32_t v) {
    if (header->has_sizes)
        span_word(&rest);
    for (uint64_t i = 0; i < header->weights; i++) {
        span weight = span_word(&rest);
        if (span_empty(weight))
            return MALFORMED(&in->input, "a weight of vertex %u is missing", v + 1);
        if (i == 0)
            TRY(reader_set_weight(in, v, weight));
    }
    for (span field; !span_empty(field = span_word(&rest));) {
        uint32_t neighbour;
        TRY(reader_numbered_vertex(in, field, &neighbour));
        if (header->has_edge_weights && span_number_kind(span_word(&rest)) == NOT_A_NUMBER)
            return MALFORMED(&in->input, "the edge to vertex %.*s has no weight", SHOWN(field));
        TRY(reader_add_edge(in, v, neighbour));
    }
    return TRICL_OK;
}

/* Editors trim the empty lines of the last vertices, so the edges decide whether all is there. */
static tricl_status check_counts(reader *in, const metis_header *header, uint32_t lines) {
    uint64_t listed = reader_edges_added(in), distinct = in->graph->edges;
    if (listed == 2 * header->edges || (lines == in->vertices && listed == header->edges &&
                                        (distinct == listed || 2 * distinct == listed)))
        return TRICL_OK;
    if (lines < in->vertices)
        return reader_check_count(in, "vertices", in->vertices, lines);
    return reader_check_count(in, "edges", header->edges,
                              listed < 2 * header->edges ? listed / 2 : (listed + 1) / 2);
}

tricl_status read_metis(reader *in) {
    metis_header header;
    span line;
    TRY(first_line(&in->input, &line));
    if (!line.start || !parse_header(line, &header))
        return MALFORMED(&in->input, "a METIS file begins 'VERTICES EDGES [FORMAT [WEIGHTS]]'");
    TRY(reader_declare(in, header.vertices, header.edges, 1));
    if (header.weights > 1)
        text_warn(&in->input, in->input.line, "of each vertex's weights, only the first is kept");
    for (uint32_t v = 0;;) {
        TRY(next_line(&in->input, &line));
        if (!line.start) {
            TRY(reader_build(in));
            return check_counts(in, &header, v);
        }
        if (v < in->vertices)
            TRY(read_vertex(in, line, &header, v++));
        else if (!span_empty(span_trim(line)))
            return MALFORMED(&in->input,
                             "there are more lines than the %u vertices of this METIS "
                             "file; --format names another format",
                             in->vertices);
    }
}

/* What the first lines would mean if they were METIS. */
typedef struct {
    uint64_t lines, last_filled, listed;
    uint64_t mutual;  /* neighbours whose own lines were seen too */
    uint64_t balance; /* hashes of those pairs, which cancel if each is listed from both ends */
    bool all_pairs;   /* every line could be a row of an edge list */
    bool invalid;
} evidence;

static void weigh_line(span rest, const metis_header *header, uint64_t seen, evidence *found) {
    uint64_t v = ++found->lines, fields = 0, value;
    uint64_t skipped = header->has_sizes + header->weights;
    for (span field; !span_empty(field = span_word(&rest));) {
        found->last_filled = v;
        found->invalid |= !span_count(field, &value);
        if (fields++ < skipped || (header->has_edge_weights && (fields - skipped) % 2 == 0))
            continue;
        found->invalid |= value == 0 || value == v || value > header->vertices;
        found->listed++;
        if (value <= seen) {
            uint64_t pair = value < v ? value << 32 | v : v << 32 | value,
                     hash = random_next(&pair);
            found->balance += value < v ? hash : -hash;
            found->mutual++;
        }
    }
    found->all_pairs &= fields == 0 || fields == 2;
}

tricl_status recognise_metis(text_input preview, bool whole, bool hinted, bool *is_metis) {
    metis_header header;
    span line;
    *is_metis = false;
    TRY(first_line(&preview, &line));
    if (!line.start || !parse_header(line, &header))
        return TRICL_OK;
    /* Two numbers, as an edge list begins, are the commonest start of all: leave it quickly. */
    text_input lines = preview;
    uint64_t seen = 0;
    do
        TRY(next_line(&lines, &line));
    while (line.start && (span_empty(span_trim(line)) ? ++seen : ++seen <= header.vertices));
    if (line.start && !hinted)
        return TRICL_OK;

    evidence found = {.all_pairs = true};
    for (lines = preview; found.lines < seen && (hinted || !found.invalid);) {
        TRY(next_line(&lines, &line));
        weigh_line(line, &header, seen, &found);
    }
    bool fits = !found.invalid && found.balance == 0 && found.last_filled <= header.vertices;
    bool adds_up = whole && found.listed == 2 * header.edges && found.mutual == found.listed &&
                   (found.listed || hinted ||
                    ((header.vertices || header.has_format) && seen >= header.vertices));
    bool telling = found.all_pairs ? !whole && found.mutual : !whole || found.mutual;
    *is_metis = (fits && (adds_up || telling)) ||
                (hinted && !found.all_pairs && found.last_filled <= header.vertices);
    return TRICL_OK;
}
