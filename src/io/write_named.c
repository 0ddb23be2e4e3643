/* Writers of the formats that keep names. */
#include "io/row.h"
#include "io/writer.h"

static void refuse_name(writer *out, const char *name) {
    if (out->status == TRICL_OK)
        out->status =
            FAIL(out->context, TRICL_ERROR_ARGUMENT, "the %s format cannot hold the name '%.60s'",
                 tricl_format_name(out->format), name);
}

/* Whether no reader could take the name for anything else, such as a comment, a separator, the
 * header or the letter that begins a line of DIMACS. */
static bool is_plain(span name, char separator) {
    if (span_among(name, "p e source target") || !span_same(span_trim(name), name))
        return false;
    for (const char *at = name.start; at != name.end; at++) {
        bool blank = *at == ' ' || (*at & 0x80 && blank_length(at, name.end));
        if (blank ? separator == ' '
                  : !is_letter(*at) && !is_digit(*at) && !(*at & 0x80) && !strchr("_-+.", *at))
            return false;
    }
    return true;
}

static void put_name(writer *out, uint32_t vertex, char separator) {
    char buffer[TRICL_NAME_BUFFER];
    const char *name = tricl_graph_name(out->graph, vertex, buffer);
    bool numbered = tricl_graph_has_integer_names(out->graph);
    bool formula = !numbered && is_formula(span_of(name));
    if (!*name)
        refuse_name(out, name);
    if (numbered || (!formula && is_plain(span_of(name), separator))) {
        put_text(out, name);
        return;
    }
    put_text(out, formula ? "\"'" : "\"");
    for (; *name; name++) {
        if (*name == '"')
            put_char(out, '"');
        put_char(out, *name);
    }
    put_char(out, '"');
}

void write_edges(writer *out) {
    const tricl_graph *graph = out->graph;
    char separator = ' ';
    if (out->format != TRICL_FORMAT_EDGES) {
        separator = out->format == TRICL_FORMAT_CSV ? ',' : '\t';
        put_text(out, separator == ',' ? "source,target\n" : "source\ttarget\n");
    } else if (!tricl_graph_has_integer_names(graph)) {
        put_text(out, "# source target\n");
    }
    FOR_EACH_WRITTEN (v, out)
        for (uint32_t i = count_lower(graph, v); i < graph_degree(graph, v); i++) {
            put_name(out, v, separator);
            put_char(out, separator);
            put_name(out, graph_neighbours(graph, v)[i], separator);
            put_char(out, '\n');
        }
}

/* Without names, a matrix of fewer than three rows would pass for an edge list. */
void write_matrix(writer *out) {
    const tricl_graph *graph = out->graph;
    bool named = !counts_from(graph, 1) || graph->vertices < 3;
    bool commas = named || tricl_format_of_path(out->path) == TRICL_FORMAT_CSV;
    char separator = (char)(tricl_format_of_path(out->path) == TRICL_FORMAT_TSV ? '\t'
                            : commas                                            ? ','
                                                                                : ' ');
    if (named) {
        FOR_EACH_WRITTEN (v, out) {
            put_char(out, separator);
            put_name(out, v, separator);
        }
        put_char(out, '\n');
    }
    FOR_EACH_WRITTEN (v, out) {
        const uint32_t *next = graph_neighbours(graph, v), *end = next + graph_degree(graph, v);
        if (named)
            put_name(out, v, separator);
        for (uint32_t u = 0; u < graph->vertices; u++) {
            bool joined = next != end && *next == u;
            if (u || named)
                put_char(out, separator);
            put_char(out, joined ? '1' : '0');
            next += joined;
        }
        put_char(out, '\n');
    }
}

/* The colon marks the format without an extension, but NetworkX's ".adjlist" has none. */
void write_adjacency(writer *out) {
    const tricl_graph *graph = out->graph;
    bool colon = !out->path || !strcasestr(out->path, ".adjlist") ||
                 tricl_format_of_path(out->path) != TRICL_FORMAT_ADJACENCY;
    FOR_EACH_WRITTEN (v, out) {
        put_name(out, v, ' ');
        if (colon)
            put_char(out, ':');
        for (uint32_t i = 0; i < graph_degree(graph, v); i++) {
            put_char(out, ' ');
            put_name(out, graph_neighbours(graph, v)[i], ' ');
        }
        put_char(out, '\n');
    }
}

/* XML has no spelling for most control codes, or for U+FFFE and U+FFFF. */
static void put_attribute(writer *out, const char *before, uint32_t vertex) {
    char buffer[TRICL_NAME_BUFFER];
    const char *name = tricl_graph_name(out->graph, vertex, buffer);
    put_text(out, before);
    for (const char *at = name; *at; at++) {
        if (strchr("&<>\"\t\n\r", *at)) {
            put_text(out, "&#");
            put_count(out, (uint64_t)*at);
            put_char(out, ';');
        } else if ((unsigned char)*at < ' ' ||
                   (strncmp(at, "\xef\xbf", 2) == 0 && (unsigned char)at[2] >= 0xbe)) {
            refuse_name(out, name);
        } else {
            put_char(out, *at);
        }
    }
}

void write_graphml(writer *out) {
    const tricl_graph *graph = out->graph;
    put_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    if (graph->has_weights)
        put_text(out, "  <key id=\"w\" for=\"node\" attr.name=\"weight\" attr.type=\"double\"/>\n");
    put_text(out, "  <graph edgedefault=\"undirected\">\n");
    FOR_EACH_WRITTEN (v, out) {
        put_attribute(out, "    <node id=\"", v);
        if (graph->has_weights) {
            put_text(out, "\"><data key=\"w\">");
            put_weight(out, v);
        }
        put_text(out, graph->has_weights ? "</data></node>\n" : "\"/>\n");
    }
    FOR_EACH_WRITTEN (v, out)
        for (uint32_t i = count_lower(graph, v); i < graph_degree(graph, v); i++) {
            put_attribute(out, "    <edge source=\"", v);
            put_attribute(out, "\" target=\"", graph_neighbours(graph, v)[i]);
            put_text(out, "\"/>\n");
        }
    put_text(out, "  </graph>\n</graphml>\n");
}
