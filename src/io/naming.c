/* From ends that stand for names to vertices in their final order. */
#include "graph/ends.h"
#include "io/reader.h"
#include "io/spelling.h"

static tricl_status renumber_ends(reader *in, const uint32_t *number) {
    for (size_t i = 0; i < 2 * in->edges; i++) {
        TRY(job_poll_at(in->context, i));
        in->ends[i] = number[in->ends[i]];
    }
    return TRICL_OK;
}

static tricl_status start_dictionary(reader *in) {
    char digits[TRICL_NAME_BUFFER], *end = digits + sizeof digits;
    in->uses_dictionary = true;
    for (size_t i = 0; i < 2 * in->edges; i++) {
        TRY(job_poll_at(in->context, i));
        span name = {spell_number(in->ends[i], end), end};
        TRY(dictionary_add(in->context, &in->names, name, &in->ends[i]));
    }
    return TRICL_OK;
}

tricl_status reader_check_name(reader *in, size_t bytes) {
    if (bytes <= TRICL_MAX_NAME_BYTES)
        return TRICL_OK;
    return FAIL_AT(&in->input, in->input.line, TRICL_ERROR_LIMIT,
                   "a name of %zu bytes is past the name limit of %d", bytes, TRICL_MAX_NAME_BYTES);
}

tricl_status reader_vertex(reader *in, span name, uint32_t *vertex) {
    TRY(reader_check_name(in, span_length(name)));
    if (!in->uses_dictionary)
        TRY(start_dictionary(in));
    return dictionary_add(in->context, &in->names, name, vertex);
}

tricl_status reader_add_named_edge(reader *in, span u, span v) {
    uint32_t ends[2];
    if (in->uses_dictionary || !span_plain_number(u, &ends[0]) || !span_plain_number(v, &ends[1])) {
        TRY(reader_vertex(in, u, &ends[0]));
        TRY(reader_vertex(in, v, &ends[1]));
    }
    return reader_add_edge(in, ends[0], ends[1]);
}

static tricl_status list_numbers(reader *in, const number_set *seen, size_t words) {
    vertex_names *names = &in->graph->names;
    uint32_t count = 0;
    names->kind = NAMES_NUMBERS;
    TRY(RESERVE(in->context, names->numbers, in->vertices));
    FOR_EACH_BIT (number, seen->bits, words) {
        TRY(job_poll_at(in->context, count));
        names->numbers[count++] = seen->least + (uint32_t)number;
    }
    return TRICL_OK;
}

/* Numbers that lie close enough together are ranked by a bit set, which fits in the cache where a
 * table of them would not. */
static tricl_status rank_numbers(reader *in, const ends_loops *loops, uint32_t least,
                                 size_t range) {
    size_t words = words_for(range), count = 2 * in->edges;
    number_set seen = {.least = least};
    TRY(TAKE(&in->context->scratch, seen.bits, words));
    TRY(TAKE(&in->context->scratch, seen.before, words));
    TRY(zero_in_steps(in->context, seen.bits, words * sizeof *seen.bits));
    for (size_t at = 0; at < count; at += STEP_ITEMS) {
        TRY(job_poll(in->context));
        loops->mark(&seen, in->ends + at, step_length(at, count));
    }
    for (size_t i = 0; i < words; i++) {
        TRY(job_poll_at(in->context, i));
        seen.before[i] = in->vertices;
        in->vertices += word_count(seen.bits[i]);
    }
    TRY(graph_check_size(in->context, in->vertices, 0));
    names_count_from(&in->graph->names, least);
    seen.gapless = in->vertices == range;
    if (!seen.gapless)
        TRY(list_numbers(in, &seen, words));
    for (size_t at = 0; at < count && (least || !seen.gapless); at += STEP_ITEMS) {
        TRY(job_poll(in->context));
        loops->rank(&seen, in->ends + at, step_length(at, count));
    }
    return TRICL_OK;
}

static tricl_status number_plainly(reader *in) {
    enum { RANGE_AN_EDGE = 64, SMALL_RANGE = 1 << 20 };
    const ends_loops *loops = ISA_PICK(in->context->isa, loops_over_ends);
    uint32_t least = UINT32_MAX, most = 0;
    for (size_t at = 0; at < 2 * in->edges; at += STEP_ITEMS) {
        TRY(job_poll(in->context));
        loops->bound(in->ends + at, step_length(at, 2 * in->edges), &least, &most);
    }
    if (in->edges == 0)
        return TRICL_OK;
    if (most - least > RANGE_AN_EDGE * in->edges + SMALL_RANGE)
        return start_dictionary(in);
    return rank_numbers(in, loops, least, (size_t)most - least + 1);
}

typedef struct {
    int64_t key; /* never falls as the integer rises, and nearly always decides */
    uint32_t name;
} keyed_name;

static int64_t sort_key(span name) {
    bool negative = *name.start == '-';
    uint64_t size;
    span_count((span){name.start + negative, name.end}, &size);
    return (int64_t)(size / 2) * (negative ? -1 : 1);
}

static bool precedes(const dictionary *names, keyed_name a, keyed_name b) {
    if (a.key != b.key)
        return a.key < b.key;
    return name_compare_integers(dictionary_name(names, a.name).start,
                                 dictionary_name(names, b.name).start) < 0;
}

/* A merge sort, because qsort could not be stopped. */
static tricl_status sort_names(reader *in, keyed_name **sorted) {
    size_t count = in->names.count;
    keyed_name *from, *to;
    TRY(TAKE(&in->context->scratch, from, count));
    TRY(TAKE(&in->context->scratch, to, count));
    for (uint32_t i = 0; i < count; i++) {
        TRY(job_poll_at(in->context, i));
        from[i] = (keyed_name){sort_key(dictionary_name(&in->names, i)), i};
    }
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t at = 0; at < count;) {
            size_t middle = at + run < count ? at + run : count;
            size_t end = middle + run < count ? middle + run : count;
            for (size_t a = at, b = middle; at < end; at++) {
                TRY(job_poll_at(in->context, at));
                bool left = b == end || (a < middle && precedes(&in->names, from[a], from[b]));
                to[at] = from[left ? a++ : b++];
            }
        }
        keyed_name *merged = to;
        to = from;
        from = merged;
    }
    *sorted = from;
    return TRICL_OK;
}

static tricl_status order_integers(reader *in) {
    tricl_graph *graph = in->graph;
    keyed_name *sorted;
    uint32_t *place;
    double *weights;
    TRY(sort_names(in, &sorted));
    TRY(TAKE(&in->context->scratch, place, in->vertices));
    TRY(TAKE(&in->context->scratch, weights, graph->has_weights ? in->vertices : 0));
    TRY(RESERVE(in->context, graph->names.starts, in->vertices));
    for (uint32_t v = 0; v < in->vertices; v++) {
        TRY(job_poll_at(in->context, v));
        place[sorted[v].name] = v;
        graph->names.starts[v] = in->names.starts[sorted[v].name];
        if (graph->has_weights)
            weights[v] = graph->weights[sorted[v].name];
    }
    if (graph->has_weights)
        memcpy(graph->weights, weights, in->vertices * sizeof *weights);
    return renumber_ends(in, place);
}

static tricl_status adopt_dictionary(reader *in) {
    vertex_names *names = &in->graph->names;
    uint32_t *merged;
    bool integers;
    TRY(settle_spelling(&in->input, &in->names, in->exact_names, &merged, &integers));
    if (merged)
        TRY(renumber_ends(in, merged));
    in->vertices = in->names.count;
    TRY(reader_fill_weights(in, in->vertices));
    if (integers) {
        TRY(order_integers(in));
    } else {
        memory_free(names->starts);
        names->starts = in->names.starts;
        in->names.starts = NULL;
    }
    memory_free(names->text);
    names->text = in->names.text;
    names->kind = integers ? NAMES_INTEGERS : NAMES_TEXT;
    in->names.text = NULL;
    dictionary_release(&in->names);
    return TRICL_OK;
}

tricl_status reader_build_named(reader *in) {
    arena_mark mark = arena_save(&in->context->scratch);
    if (!in->uses_dictionary)
        TRY(number_plainly(in));
    if (in->uses_dictionary)
        TRY(adopt_dictionary(in));
    arena_rewind(&in->context->scratch, mark);
    return reader_build(in);
}
