/* A libFuzzer target for the reader that FUZZED_FORMAT names. Beyond what the sanitizers see, a
 * failure must have a printable message and leave no graph, a graph must be well formed, the
 * vector loops, the scalar ones and the general reader must read the same one, and it must survive
 * a conversion. */
#include "base/context.h"
#include "graph/graph.h"
#include "io/text.h"

#include <tricl/write.h>

#include <stdio.h>
#include <stdlib.h>

#ifndef FUZZED_FORMAT
#define FUZZED_FORMAT "auto"
#endif

#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition))

enum { OPTIONS_MARK = 0xfe, MEMORY_LIMIT = 4 << 20, MOST_CONVERTED = 40 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The input, as a writer wrote it again. */
static struct {
    char bytes[1 << 16];
    size_t count;
    bool read_as_lists; /* a warning has said so */
} file;

static void fail(const char *condition) {
    fprintf(stderr, "failed: %s\nconverted: %.*s\n", condition, (int)file.count, file.bytes);
    abort();
}

static void check_message(const char *message, void *user) {
    (void)user;
    file.read_as_lists |= strstr(message, "read from here as adjacency lists") != NULL;
    REQUIRE(*message && span_is_utf8(span_of(message)));
    for (; *message; message++)
        REQUIRE((unsigned char)*message >= ' ');
}

/* An input that ends in OPTIONS_MARK has its options in the two bytes before that. */
static tricl_read_options take_options(const uint8_t *data, size_t *size) {
    static const char *const columns[] = {NULL, "2,3", "a,b", "3,to"};
    static const char *const labels[] = {NULL,   "a.graph", "a.csv", "a.mtx",
                                         "a.g6", "a.clq",   "a.adj", "a.graphml"};
    static const char *const encodings[] = {NULL, NULL, "UTF-16LE", "ISO-8859-1"};
    tricl_read_options options = {.size = sizeof options};
    REQUIRE(tricl_format_parse(FUZZED_FORMAT, &options.format));
    if (*size < 3 || data[*size - 1] != OPTIONS_MARK)
        return options;
    *size -= 3;
    unsigned first = data[*size], second = data[*size + 1];
    options.header = (tricl_header)(first % 4 % 3);
    options.columns = columns[first >> 2 & 3];
    options.separator = "\0\0\0 \t,;:"[first >> 4 & 7];
    options.accept_short = first >> 7;
    options.label = labels[second & 7];
    options.encoding = encodings[second >> 3 & 3];
    options.names = second >> 5 & 1 ? "label" : NULL;
    return options;
}

static void check_graph(const tricl_graph *graph) {
    char buffer[TRICL_NAME_BUFFER];
    REQUIRE(!graph->vertices || graph->offsets[graph->vertices] == 2 * graph->edges);
    for (uint32_t v = 0; v < graph->vertices && v < 256; v++) {
        const uint32_t *list = graph_neighbours(graph, v);
        span name = span_of(tricl_graph_name(graph, v, buffer));
        REQUIRE(span_is_utf8(name) && span_length(name) <= TRICL_MAX_NAME_BYTES);
        REQUIRE(!graph->has_weights || graph->weights[v] > 0);
        for (uint32_t i = 0; i < graph_degree(graph, v); i++) {
            REQUIRE(list[i] < graph->vertices && list[i] != v && (i == 0 || list[i - 1] < list[i]));
            REQUIRE(graph_has_edge(graph, list[i], v));
        }
    }
}

static void check_same(const tricl_graph *a, const tricl_graph *b) {
    REQUIRE(a->vertices == b->vertices && a->edges == b->edges);
    REQUIRE(!a->edges || !memcmp(a->neighbours, b->neighbours, 2 * a->edges * sizeof(uint32_t)));
}

static void check_same_names(const tricl_graph *a, const tricl_graph *b) {
    char buffers[2][TRICL_NAME_BUFFER];
    for (uint32_t v = 0; v < a->vertices && v < 256; v++)
        REQUIRE(!strcmp(tricl_graph_name(a, v, buffers[0]), tricl_graph_name(b, v, buffers[1])));
}

static bool collect(const void *bytes, size_t count, void *user) {
    (void)user;
    if (count > sizeof file.bytes - file.count)
        return false;
    memcpy(file.bytes + file.count, bytes, count);
    file.count += count;
    return true;
}

/* An edge list has its vertices in another order, and no isolated ones. */
static void check_same_named_edges(tricl_context *context, const tricl_graph *a,
                                   const tricl_graph *b) {
    char buffer[TRICL_NAME_BUFFER];
    uint32_t in_a[MOST_CONVERTED];
    REQUIRE(a->edges == b->edges && b->vertices <= a->vertices);
    for (uint32_t v = 0; v < b->vertices; v++)
        REQUIRE(tricl_graph_find(context, a, tricl_graph_name(b, v, buffer), &in_a[v]) == TRICL_OK);
    for (uint32_t v = 0; v < b->vertices; v++)
        for (uint32_t i = 0; i < graph_degree(b, v); i++)
            REQUIRE(graph_has_edge(a, in_a[v], in_a[graph_neighbours(b, v)[i]]));
}

/* Tables join names that differ only in spelling, such as 1 and 1.0, where GraphML does not. */
static bool has_one_spelling(const tricl_graph *graph) {
    char buffer[TRICL_NAME_BUFFER];
    for (uint32_t v = 0; v < graph->vertices; v++)
        for (const char *at = tricl_graph_name(graph, v, buffer); *at; at++)
            if (*at == '.' || *at & 0x80 || (lower_case(*at) == 'e' && at[1] == '+'))
                return false;
    return true;
}

/* Rows such as 1,"2, 3" are read as lists, with a warning, though "2, 3" may be a name. */
static bool has_list_marks(const tricl_graph *graph) {
    char buffer[TRICL_NAME_BUFFER];
    for (uint32_t v = 0; v < graph->vertices; v++)
        if (strpbrk(tricl_graph_name(graph, v, buffer), ",;| \t\f\v\x1a"))
            return true;
    return false;
}

static void check_conversion(tricl_context *context, const tricl_graph *graph, size_t choice,
                             tricl_graph *copy) {
    tricl_format format = (tricl_format)(1 + choice % TRICL_FORMAT_GRAPHML);
    bool table = format >= TRICL_FORMAT_EDGES && format <= TRICL_FORMAT_ADJACENCY;
    tricl_write_options writing = {.size = sizeof writing, .format = format};
    if (graph->vertices > MOST_CONVERTED || (table && !has_one_spelling(graph)) ||
        tricl_graph_write_stream(context, graph, collect, NULL, &writing) != TRICL_OK)
        return;
    /* What a reader of the usual size would see whole must be recognised too. */
    tricl_read_options reading = {.size = sizeof reading};
    reading.format = file.count < 16 * TEXT_UNIT ? TRICL_FORMAT_AUTO : format;
    file.read_as_lists = false;
    REQUIRE(tricl_graph_read_memory(context, copy, file.bytes, file.count, &reading) == TRICL_OK);
    if (file.read_as_lists && has_list_marks(graph)) {
        reading.format = format;
        REQUIRE(tricl_graph_read_memory(context, copy, file.bytes, file.count, &reading) ==
                TRICL_OK);
    }
    if (table || format == TRICL_FORMAT_GRAPHML)
        check_same_named_edges(context, graph, copy);
    else
        check_same(graph, copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static tricl_context *context;
    tricl_graph graphs[2] = {0};
    tricl_read_options options = take_options(data, &size);
    file.count = 0;
    if (!context)
        REQUIRE(tricl_context_create(&context) == TRICL_OK);
    tricl_context_set_memory_limit(context, MEMORY_LIMIT);
    tricl_context_on_warning(context, check_message, NULL);
    context->isa = isa_detect();
    context->reads_slowly = false;
    tricl_status status = tricl_graph_read_memory(context, &graphs[0], data, size, &options);
    check_graph(&graphs[0]);
    if (status != TRICL_OK) {
        check_message(tricl_context_message(context), NULL);
        REQUIRE(graphs[0].vertices == 0);
    } else if (graphs[0].edges) {
        context->isa = ISA_SCALAR;
        context->reads_slowly = size % 4;
        status = tricl_graph_read_memory(context, &graphs[1], data, size, &options);
        REQUIRE(status == TRICL_OK || status == TRICL_ERROR_MEMORY);
        if (status == TRICL_OK) {
            check_same(&graphs[0], &graphs[1]);
            check_same_names(&graphs[0], &graphs[1]);
        }
    }
    if (status == TRICL_OK)
        check_conversion(context, &graphs[0], size, &graphs[1]);
    graph_release(&graphs[0]);
    graph_release(&graphs[1]);
    return 0;
}
