/* What the readers of all formats share: the input, and the edges, names and weights so far.
 *
 * A format that declares its vertices calls reader_declare, adds edges between 0 and n - 1, and
 * ends with reader_build. One that names them gets each end from reader_vertex, and ends with
 * reader_build_named. */
#ifndef IO_READER_H
#define IO_READER_H

#include "graph/build.h"
#include "io/dictionary.h"
#include "io/text.h"

#include <tricl/read.h>

#include <inttypes.h>

typedef struct {
    tricl_context *context;
    tricl_graph *graph;
    tricl_read_options options;
    tricl_format hint; /* from the extension */
    text_input input;

    bool declared;
    uint32_t vertices;
    uint32_t *ends;     /* a heap block of two for each edge */
    size_t edges, room; /* in `ends` */
    uint64_t in_rows;   /* edges moved from there to graph->rows, once the graph proved dense */

    /* While all names are plain numbers, an end is the number itself, and this is false. */
    bool uses_dictionary;
    dictionary names;
    bool exact_names; /* the file lists its vertices, so two spellings are two of them */

    uint32_t weighed; /* the vertices below this have their place in graph->weights */
    bool weights_unusable;
} reader;

/* Checks a declared size against the limits, and names the vertices from `first` up. */
tricl_status reader_declare(reader *in, uint64_t vertices, uint64_t edges, uint32_t first);

/* Reads a declared count, which `what` describes for the message if it is not one. */
tricl_status reader_count(reader *in, span field, const char *what, uint64_t *count);

/* Reads one of the declared vertices, numbered from 1. */
tricl_status reader_numbered_vertex(reader *in, span field, uint32_t *vertex);

tricl_status reader_make_room(reader *in);

static inline tricl_status reader_add_edge(reader *in, uint32_t u, uint32_t v) {
    if (in->edges == in->room)
        TRY(reader_make_room(in));
    in->ends[2 * in->edges] = u;
    in->ends[2 * in->edges++ + 1] = v;
    return TRICL_OK;
}

/* With repeats and loops. */
static inline uint64_t reader_edges_added(const reader *in) {
    return in->edges + in->in_rows;
}

/* Gives a vertex its weight. Those that get none weigh 1. */
tricl_status reader_set_weight(reader *in, uint32_t vertex, span field);

/* Gives the weight 1 to those of the first `vertices` that have none, if any vertex has one. */
tricl_status reader_fill_weights(reader *in, uint32_t vertices);

/* A failure, or a warning if the caller accepts short files, when `found` is below `declared`. */
tricl_status reader_check_count(reader *in, const char *things, uint64_t declared, uint64_t found);

tricl_status reader_build(reader *in);

/* Adds an edge between two names. */
tricl_status reader_add_named_edge(reader *in, span u, span v);

tricl_status reader_check_name(reader *in, size_t bytes);

/* A name's number in the dictionary, which from now on holds every name. */
tricl_status reader_vertex(reader *in, span name, uint32_t *vertex);

tricl_status reader_build_named(reader *in);

/* The shape of the lines that make up nearly all of a large file: two plain numbers. */
typedef struct {
    char lead;      /* a letter before them, or 0 */
    char separator; /* a space stands for a space or a tab */
    enum { PAIR_ALONE, PAIR_THEN_ANYTHING, PAIR_THEN_NONZERO } rest;
} pair_shape;

/* Adds edges, much faster than text_line could give them, until a line has another shape or is
 * in any way doubtful. That line is left for the format's own reader. */
tricl_status reader_take_pairs(reader *in, pair_shape shape);

#endif
