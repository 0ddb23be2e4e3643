#include "input.h"

#include "json.h"

#include <string.h>
#include <unistd.h>

static tricl_read_options reading = {.size = sizeof reading};
static bool complete;

static bool as_format(const char *text, void *target) {
    return tricl_format_parse(text, target);
}

static bool as_header(const char *text, void *target) {
    (void)text;
    *(tricl_header *)target = TRICL_HEADER_PRESENT;
    return true;
}

static bool as_no_header(const char *text, void *target) {
    (void)text;
    *(tricl_header *)target = TRICL_HEADER_ABSENT;
    return true;
}

static bool as_separator(const char *text, void *target) {
    static const char *const names[] = {"tab", "\\t", "space", "comma", "semicolon", NULL};
    int place = parse_word(text, names);
    *(char *)target = *(place >= 0 ? &"\t\t ,;"[place] : text);
    return place >= 0 || strlen(text) == 1;
}

const value_type AS_FORMAT = {
    as_format, "auto, dimacs, dimacs-binary, edges, csv, tsv, matrix, adjacency, matrix-market, "
               "metis, pace, graph6, sparse6 or graphml"};
static const value_type AS_HEADER = {as_header, "no value"};
static const value_type AS_NO_HEADER = {as_no_header, "no value"};
static const value_type AS_SEPARATOR = {as_separator, "one character, tab or space"};

const option input_options[] = {
    {"format", "NAME", "the file's format; default: from its content", &AS_FORMAT, &reading.format},
    {"columns", "A,B", "an edge's two columns, by name or from 1", &AS_TEXT, &reading.columns},
    {"header", NULL, "a table's first row names its columns", &AS_HEADER, &reading.header},
    {"no-header", NULL, "a table's first row is data", &AS_NO_HEADER, &reading.header},
    {"separator", "CHAR", "between a table's fields", &AS_SEPARATOR, &reading.separator},
    {"encoding", "NAME", "the file's character set, such as CP1251", &AS_TEXT, &reading.encoding},
    {"names", "ATTRIBUTE", "what names a GraphML vertex; default: its id", &AS_TEXT,
     &reading.names},
    {"accept-short", NULL, "accept fewer edges than the file declares", &AS_FLAG,
     &reading.accept_short},
    {0},
};

exit_code input_read(run *call, const char *path) {
    if (strcmp(path, "-") == 0 && isatty(STDIN_FILENO) && !call->common.quiet)
        run_say("reading a graph from the terminal; end it with Ctrl-D");
    double began = run_clock();
    tricl_status status = tricl_graph_read(run_context(call), call->graph, path, &reading);
    if (status == TRICL_OK && call->common.complement)
        status = tricl_graph_complement(run_context(call), call->graph);
    call->read_seconds = run_clock() - began;
    complete = status == TRICL_OK;
    exit_code code = run_check(call, status);
    if (code == EXIT_STOPPED)
        tricl_graph_set_edges(call->context, call->graph, 0, NULL, 0);
    return code;
}

void input_json_size(const run *call) {
    if (complete) {
        json_count("vertices", tricl_graph_vertices(call->graph));
        json_count("edges", tricl_graph_edges(call->graph));
    } else {
        json_null("vertices");
        json_null("edges");
    }
}
