/* Graphs from files. docs/formats.md describes each format and how it is recognised.
 *
 * Each function replaces the whole graph, with its names and weights; after a failure or
 * TRICL_STOPPED the graph is empty. Gzip is recognised and undone. A guess that could change the
 * graph goes to the context's warning callback. Messages name the file, the line and the cause,
 * and spell options as the command does. Time and memory are linear in the file.
 *
 * Vertices are in numeric order if every name is an integer, else in order of first appearance.
 */
#ifndef TRICL_READ_H
#define TRICL_READ_H

#include <tricl/graph.h>

#define TRICL_MAX_XML_DEPTH 256

typedef enum tricl_format {
    TRICL_FORMAT_AUTO = 0, /* from the content, with the extension as a hint */
    TRICL_FORMAT_DIMACS,
    TRICL_FORMAT_DIMACS_BINARY,
    TRICL_FORMAT_EDGES, /* one edge a row, with any separator */
    TRICL_FORMAT_CSV,   /* the same, with commas or semicolons */
    TRICL_FORMAT_TSV,   /* the same, with tabs */
    TRICL_FORMAT_MATRIX,
    TRICL_FORMAT_ADJACENCY, /* a vertex and its neighbours on each row */
    TRICL_FORMAT_MATRIX_MARKET,
    TRICL_FORMAT_METIS,
    TRICL_FORMAT_PACE,
    TRICL_FORMAT_GRAPH6,
    TRICL_FORMAT_SPARSE6,
    TRICL_FORMAT_GRAPHML
} tricl_format;

/* Whether a table's first row names its columns. */
typedef enum tricl_header {
    TRICL_HEADER_AUTO = 0,
    TRICL_HEADER_PRESENT,
    TRICL_HEADER_ABSENT
} tricl_header;

typedef struct tricl_read_options {
    size_t size;          /* sizeof(tricl_read_options) */
    const char *label;    /* stands for the path in messages and as the hint */
    const char *columns;  /* an edge's two columns, by name or from 1: "from,to" or "2,3" */
    const char *encoding; /* as iconv names it, for a file that does not mark its own */
    tricl_format format;
    tricl_header header;
    char separator;    /* between a table's fields; a space stands for any run of blanks */
    bool accept_short; /* fewer edges than the file declares is a warning, not an error */
    const char *names; /* the GraphML attribute that names the vertices; default: their ids */
} tricl_read_options;

/* The path "-" is standard input. */
TRICL_API tricl_status tricl_graph_read(tricl_context *context, tricl_graph *graph,
                                        const char *path, const tricl_read_options *options);

/* Reads from a file or pipe to its end, and leaves it open. */
TRICL_API tricl_status tricl_graph_read_descriptor(tricl_context *context, tricl_graph *graph,
                                                   int descriptor,
                                                   const tricl_read_options *options);

TRICL_API tricl_status tricl_graph_read_memory(tricl_context *context, tricl_graph *graph,
                                               const void *bytes, size_t count,
                                               const tricl_read_options *options);

/* A format's name, such as "dimacs" or "auto"; null past the last format. */
TRICL_API const char *tricl_format_name(tricl_format format);

/* The format with this name or usual extension, in any case. False if there is none. */
TRICL_API bool tricl_format_parse(const char *name, tricl_format *format);

#endif
