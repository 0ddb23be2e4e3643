/* GraphML, through expat. A node is named by its id or by the attribute that the caller chooses,
 * and its attribute "weight" is its weight. Nested graphs are read as one. */
#include "io/formats.h"
#include "io/labels.h"

#include <expat.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_NUMBER = 256 };

typedef enum {
    OTHER,
    ROOT,
    WEIGHT_KEY,
    GRAPH,
    NODE,
    EDGE,
    DRAWING, /* any other data of a node, and what is within it */
    WEIGHT,
    DEFAULT_WEIGHT,
    LABEL /* these hold a value */
} element;

typedef struct {
    reader *in;
    XML_Parser parser;
    tricl_status status;
    uint64_t lines_before;

    unsigned depth, graphs;
    element open[TRICL_MAX_XML_DEPTH + 1]; /* open[depth] is the innermost */
    uint32_t node[TRICL_MAX_XML_DEPTH + 1];
    bool *described; /* a heap block: whether each name so far has had its <node> */
    uint32_t names;

    dictionary weight_keys, label_keys;
    labels labelled;
    const char *unused_label; /* an attribute that the caller might rather have as names */
    char value[TRICL_MAX_NAME_BYTES + 1], default_weight[LONGEST_NUMBER];
    size_t value_length; /* which may be more than `value` holds */
} document;

bool is_xml(span start, bool hinted) {
    static const char *const openings[] = {"<?xml", "<!",    "<graphml", "<html",
                                           "<head", "<body", "<gexf"};
    span first = span_word(&start);
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (span_begins(first, openings[i]))
            return true;
    return hinted && span_begins(first, "<");
}

static span local_name(const char *name) {
    const char *colon = strrchr(name, ':');
    return span_of(colon ? colon + 1 : name);
}

static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return NULL;
}

static tricl_status named_vertex(document *file, const char **attributes, const char *key,
                                 uint32_t *vertex) {
    reader *in = file->in;
    const char *name = attribute(attributes, key);
    if (!name)
        return MALFORMED(&in->input, "the attribute '%s' is missing", key);
    TRY(reader_vertex(in, span_of(name), vertex));
    if (*vertex == file->names) {
        TRY(GROW(in->context, file->described, (size_t)file->names + 1));
        file->described[file->names++] = false;
    }
    return TRICL_OK;
}

static tricl_status open_root(document *file, span name, element *kind) {
    *kind = ROOT;
    if (span_is(name, "graphml"))
        return TRICL_OK;
    if (span_among(name, "html head body"))
        return MALFORMED(&file->in->input, "this is HTML, not a graph");
    return MALFORMED(&file->in->input, "this is XML that begins <%.*s>, not GraphML", SHOWN(name));
}

static tricl_status open_key(document *file, const char **attributes, element *kind) {
    const char *id = attribute(attributes, "id"), *owner = attribute(attributes, "for");
    const char *name = attribute(attributes, "attr.name");
    const char *wanted = file->in->options.names;
    uint32_t number;
    if (!id || !name || (owner && !span_among(span_of(owner), "node all")))
        return TRICL_OK;
    if (wanted && strcmp(name, wanted) == 0)
        return dictionary_add(file->in->context, &file->label_keys, span_of(id), &number);
    if (strcmp(name, "name") == 0 || (strcmp(name, "label") == 0 && !file->unused_label))
        file->unused_label = *name == 'n' ? "name" : "label";
    if (!span_is(span_of(name), "weight"))
        return TRICL_OK;
    *kind = WEIGHT_KEY;
    return dictionary_add(file->in->context, &file->weight_keys, span_of(id), &number);
}

static element kind_of_data(const document *file, const char *key) {
    if (key && dictionary_find(&file->label_keys, span_of(key)) != NO_NAME)
        return LABEL;
    return key && dictionary_find(&file->weight_keys, span_of(key)) != NO_NAME ? WEIGHT : DRAWING;
}

/* yEd has no attribute for a node's label, but draws it. */
static element kind_of_drawing(document *file, span name) {
    const char *wanted = file->in->options.names;
    if (!span_is(name, "nodelabel"))
        return DRAWING;
    file->unused_label = file->unused_label ? file->unused_label : "label";
    return wanted && strcmp(wanted, "label") == 0 ? LABEL : OTHER;
}

static tricl_status open_member(document *file, span name, const char **attributes, element *kind) {
    reader *in = file->in;
    uint32_t *vertex = &file->node[file->depth], target;
    if (span_is(name, "node")) {
        *kind = NODE;
        TRY(named_vertex(file, attributes, "id", vertex));
        file->described[*vertex] = true;
        return *file->default_weight ? reader_set_weight(in, *vertex, span_of(file->default_weight))
                                     : TRICL_OK;
    }
    if (span_is(name, "edge")) {
        *kind = EDGE;
        TRY(named_vertex(file, attributes, "source", vertex));
        TRY(named_vertex(file, attributes, "target", &target));
        return reader_add_edge(in, *vertex, target);
    }
    if (span_is(name, "hyperedge"))
        return MALFORMED(&in->input, "a hyperedge: this is a hypergraph, not a graph");
    if (span_is(name, "locator"))
        return MALFORMED(&in->input, "a locator: the graph is in another file");
    return TRICL_OK;
}

static tricl_status open_element(document *file, span name, const char **attributes) {
    text_input *input = &file->in->input;
    if (file->depth == TRICL_MAX_XML_DEPTH)
        return FAIL_AT(input, input->line, TRICL_ERROR_LIMIT,
                       "the XML is nested past the depth limit of %d", TRICL_MAX_XML_DEPTH);
    element parent = file->open[file->depth++], *kind = &file->open[file->depth];
    *kind = OTHER;
    file->node[file->depth] = file->node[file->depth - 1];
    if (file->depth == 1)
        return open_root(file, name, kind);
    if (parent == GRAPH)
        return open_member(file, name, attributes, kind);
    if (parent == ROOT && span_is(name, "key"))
        return open_key(file, attributes, kind);
    if ((parent == ROOT || parent == NODE || parent == EDGE) && span_is(name, "graph")) {
        *kind = GRAPH;
        if (parent == ROOT && ++file->graphs > 1)
            return MALFORMED(input, "a second graph: a file holds one");
    }
    if (parent == NODE && span_is(name, "data"))
        *kind = kind_of_data(file, attribute(attributes, "key"));
    if (parent == DRAWING)
        *kind = kind_of_drawing(file, name);
    if (parent == WEIGHT_KEY && span_is(name, "default"))
        *kind = DEFAULT_WEIGHT;
    return TRICL_OK;
}

static tricl_status close_element(document *file) {
    uint32_t vertex = file->node[file->depth];
    element kind = file->open[file->depth--];
    size_t length = file->value_length;
    if (kind < WEIGHT)
        return TRICL_OK;
    file->value_length = 0;
    if (length > TRICL_MAX_NAME_BYTES)
        return kind == LABEL ? reader_check_name(file->in, length)
                             : MALFORMED(&file->in->input, "a weight of %zu bytes", length);
    span value = {file->value, file->value + length};
    while (!span_empty(value) && (unsigned char)value.end[-1] <= ' ')
        value.end--;
    if (kind == DEFAULT_WEIGHT)
        snprintf(file->default_weight, LONGEST_NUMBER, "%.*s", (int)span_length(value),
                 value.start);
    if (kind == WEIGHT && !span_empty(value))
        return reader_set_weight(file->in, vertex, value);
    return kind == LABEL ? labels_set(file->in, &file->labelled, vertex, value) : TRICL_OK;
}

/* Expat may call a handler or two after it was told to stop. */
static bool goes_on(document *file) {
    file->in->input.line = file->lines_before + XML_GetCurrentLineNumber(file->parser);
    return file->status == TRICL_OK;
}

static void conclude(document *file, tricl_status status) {
    file->status = status;
    if (status != TRICL_OK)
        XML_StopParser(file->parser, XML_FALSE);
}

static void on_open(void *file, const char *name, const char **attributes) {
    if (goes_on(file))
        conclude(file, open_element(file, local_name(name), attributes));
}

static void on_close(void *file, const char *name) {
    (void)name;
    if (goes_on(file))
        conclude(file, close_element(file));
}

static void on_text(void *user, const char *text, int length) {
    document *file = user;
    for (int i = 0; file->open[file->depth] >= WEIGHT && i < length; i++) {
        if (file->value_length < sizeof file->value)
            file->value[file->value_length] = text[i];
        file->value_length += file->value_length || (unsigned char)text[i] > ' ';
    }
}

/* Entities that a file declares can grow without bound or name other files, and no writer of
 * GraphML needs them. */
static void on_doctype(void *user, const char *name, const char *system, const char *public,
                       int declares) {
    document *file = user;
    element kind;
    (void)system;
    (void)public;
    if (goes_on(file))
        conclude(file, open_root(file, local_name(name), &kind));
    if (goes_on(file) && declares)
        conclude(file, MALFORMED(&file->in->input,
                                 "a DOCTYPE that declares entities or elements is not read"));
}

static tricl_status explain(document *file) {
    enum XML_Error error = XML_GetErrorCode(file->parser);
    text_input *input = &file->in->input;
    if (!goes_on(file))
        return file->status;
    if (error == XML_ERROR_NO_MEMORY)
        return FAIL(input->context, TRICL_ERROR_MEMORY, "out of memory: expat was refused some");
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
        error == XML_ERROR_PARTIAL_CHAR)
        return MALFORMED(input, "the XML ends early: the file is cut short");
    return MALFORMED(input, "bad XML: %s%s", XML_ErrorString(error),
                     error == XML_ERROR_INVALID_TOKEN
                         ? "; if the file is not UTF-8, --encoding names its character set"
                         : "");
}

static tricl_status parse(document *file) {
    reader *in = file->in;
    text_input *input = &in->input;
    XML_SetUserData(file->parser, file);
    XML_SetElementHandler(file->parser, on_open, on_close);
    XML_SetCharacterDataHandler(file->parser, on_text);
    XML_SetStartDoctypeDeclHandler(file->parser, on_doctype);
    input->at += strspn(input->at, " \t");
    for (bool last = false; !last; input->at = input->end) {
        TRY(text_fill(input, 1));
        last = input->at == input->end;
        if (XML_Parse(file->parser, input->at, (int)(input->end - input->at), last) !=
            XML_STATUS_OK)
            return explain(file);
    }
    if (!file->graphs)
        return FAIL(in->context, TRICL_ERROR_FORMAT, "the GraphML holds no <graph>");
    const bool *stray = file->names ? memchr(file->described, false, file->names) : NULL;
    if (stray) {
        span name = dictionary_name(&in->names, (uint32_t)(stray - file->described));
        text_warn(input, 0, "'%.*s' has edges but no <node>, and is read as a vertex", SHOWN(name));
    }
    return TRICL_OK;
}

/* igraph and yEd number their nodes n0, n1 and so on, whatever the user called them. */
static tricl_status settle_names(const document *file) {
    reader *in = file->in;
    if (in->options.names && in->names.count && !file->labelled.vertices)
        return FAIL(in->context, TRICL_ERROR_FORMAT, "no node has the attribute '%.60s'",
                    in->options.names);
    if (in->options.names)
        return labels_apply(in, &file->labelled);
    if (file->unused_label && dictionary_find(&in->names, span_of("n0")) != NO_NAME)
        text_warn(&in->input, 0,
                  "vertices are named by their ids, such as 'n0'; --names %s uses their %ss",
                  file->unused_label, file->unused_label);
    return TRICL_OK;
}

tricl_status read_graphml(reader *in) {
    /* Expat's own defaults, named here so that the test of failing allocations reaches them. */
    static const XML_Memory_Handling_Suite heap = {malloc, realloc, free};
    document file = {.in = in,
                     .parser = XML_ParserCreate_MM("UTF-8", &heap, NULL),
                     .lines_before = in->input.line};
    if (!file.parser)
        return FAIL(in->context, TRICL_ERROR_MEMORY, "out of memory: expat cannot start");
    in->exact_names = true;
    tricl_status status = parse(&file);
    XML_ParserFree(file.parser);
    if (status == TRICL_OK)
        status = settle_names(&file);
    labels_release(&file.labelled);
    dictionary_release(&file.label_keys);
    dictionary_release(&file.weight_keys);
    memory_free(file.described);
    return status == TRICL_OK ? reader_build_named(in) : status;
}
