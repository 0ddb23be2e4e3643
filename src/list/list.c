/* The public calls: they check the options, take out the vertices that every clique must contain,
 * and leave the rest to a method. */
#include "graph/build.h"
#include "graph/common.h"
#include "list/counting.h"
#include "list/query.h"
#include "search/quest.h"

#include <string.h>

typedef struct {
    tricl_clique_counts counts;
    uint64_t *by_size;
} kept_counts;

static void release_counts(void *state) {
    memory_free(((kept_counts *)state)->by_size);
}

static const attachment_kind counts_kind = {sizeof(kept_counts), release_counts};

static tricl_status check_options(tricl_context *context, const tricl_graph *graph,
                                  const tricl_clique_options *options) {
    if (!graph)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "the graph is null");
    if ((unsigned)options->kind > TRICL_CLIQUES_OF_SIZE)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "there is no kind of clique %d", options->kind);
    if ((unsigned)options->method > TRICL_METHOD_LEVELS)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "there is no method %d", options->method);
    if ((options->kind == TRICL_CLIQUES_OF_SIZE) != (options->clique_size > 0))
        return FAIL(context, TRICL_ERROR_ARGUMENT,
                    "TRICL_CLIQUES_OF_SIZE needs a `clique_size`, and no other kind takes one");
    return TRICL_OK;
}

static tricl_status induce_around_fixed(outlet *out, const tricl_graph *graph, tricl_graph *part) {
    uint32_t *common, count;
    TRY(TAKE(&out->context->scratch, common, graph_degree(graph, out->fixed[0])));
    TRY(common_neighbours(out->context, graph, out->fixed, out->fixed_count, common, &count));
    out->names = common;
    return graph_induce(out->context, graph, common, count, part);
}

static tricl_status put_fixed_alone(outlet *out) {
    parcel packed;
    TRY(parcel_take(out, &out->context->scratch, &packed));
    TRY(outlet_put(out, &packed, 0));
    return outlet_deliver(out, &packed);
}

/* These methods do fill whatever they are given, and the system would kill a process that took all
 * of the machine. So without a limit of the caller's they get three quarters. */
static tricl_status run_exponential(const query *asked, bool maghout) {
    tricl_context *context = asked->context;
    size_t limit = context->memory_limit;
    if (limit == machine_memory())
        context->memory_limit = limit / 4 * 3;
    tricl_status status = maghout ? list_by_maghout(asked) : list_by_levels(asked);
    context->memory_limit = limit;
    if (status != TRICL_ERROR_MEMORY)
        return status;
    char cause[MESSAGE_BYTES];
    memcpy(cause, context->message, sizeof cause);
    status_clear(context);
    return FAIL(context, status,
                "%s. %s takes exponential memory; the default, --method pivot, does not", cause,
                maghout ? "Maghout's method" : "Going level by level");
}

static tricl_status run_method(query *asked, tricl_clique_method method) {
    tricl_context *context = asked->context;
    if (method == TRICL_METHOD_PIVOT && asked->kind == TRICL_CLIQUES_MAXIMUM) {
        uint32_t largest;
        TRY(quest_clique_number(context, asked->graph, &largest));
        if (largest < asked->least)
            return TRICL_OK;
        asked->kind = TRICL_CLIQUES_OF_SIZE;
        asked->least = largest;
        context->job.best = context->job.bound = largest + asked->out->fixed_count;
    }
    job_phase(context, outlet_lists(asked->out) ? "listing" : "counting");
    if (method != TRICL_METHOD_PIVOT)
        return run_exponential(asked, method == TRICL_METHOD_MAGHOUT);
    return outlet_lists(asked->out) ? list_by_pivoting(asked) : count_by_factors(asked);
}

/* `part` is room for the common neighbourhood of the fixed vertices. */
static tricl_status answer(outlet *out, const tricl_graph *graph,
                           const tricl_clique_options *options, tricl_graph *part) {
    bool sized = options->kind == TRICL_CLIQUES_OF_SIZE;
    uint32_t least = sized ? options->clique_size : options->min_size;
    if (least < options->min_size || least > out->most)
        return TRICL_OK;
    if (out->fixed_count) {
        if (!graph_is_clique(graph, out->fixed, out->fixed_count))
            return TRICL_OK;
        if (sized && least <= out->fixed_count)
            return least == out->fixed_count ? put_fixed_alone(out) : TRICL_OK;
        TRY(induce_around_fixed(out, graph, part));
        if (part->vertices == 0)
            return least <= out->fixed_count ? put_fixed_alone(out) : TRICL_OK;
        graph = part;
    }
    least = least > out->fixed_count ? least - out->fixed_count : 1;
    query asked = {out->context, graph, options->kind, least, out};
    return graph->vertices ? run_method(&asked, options->method) : TRICL_OK;
}

static tricl_status list(outlet *out, const tricl_graph *graph, const tricl_clique_options *given,
                         kept_counts **kept) {
    tricl_context *context = out->context;
    tricl_clique_options options;
    TRY(READ_OPTIONS(context, given, options));
    TRY(check_options(context, graph, &options));
    uint32_t *fixed;
    TRY(take_contained(context, graph, options.containing, options.containing_count, &fixed,
                       &out->fixed_count));
    out->fixed = fixed;
    out->limit = options.limit;
    out->most = most_clique_members(graph);
    TRY(context_attach(context, &counts_kind, kept));
    TRY(RESERVE(context, (*kept)->by_size, (size_t)out->most + 1));
    out->by_size = memset((*kept)->by_size, 0, ((size_t)out->most + 1) * sizeof(uint64_t));

    tricl_graph part = {0};
    tricl_status status = answer(out, graph, &options, &part);
    graph_release(&part);
    if (out->count == TOO_MANY && !out->full)
        return FAIL(context, TRICL_ERROR_LIMIT,
                    "the count overflows 64 bits: there are at least 2^64 - 1 such cliques");
    return status == TRICL_STOPPED && out->full ? TRICL_OK : status;
}

static tricl_status list_to(outlet out, const tricl_graph *graph,
                            const tricl_clique_options *options,
                            const tricl_clique_counts **counts) {
    tricl_context *context = out.context;
    job_begin(context);
    kept_counts *kept = NULL;
    tricl_status status = list(&out, graph, options, &kept);
    /* A callback may refuse the very last clique, after the search is done. */
    if (status == TRICL_OK && out.closed && !out.full)
        status = TRICL_STOPPED;
    status = job_end(context, status);
    bool usable = status <= TRICL_STOPPED && out.by_size;
    if (usable) {
        uint32_t largest = out.most;
        while (largest && !out.by_size[largest])
            largest--;
        kept->counts =
            (tricl_clique_counts){out.count, out.by_size, largest, status == TRICL_OK && !out.full,
                                  clock_seconds() - context->job.began};
    }
    if (counts)
        *counts = usable ? &kept->counts : NULL;
    return status;
}

tricl_status tricl_list_cliques(tricl_context *context, const tricl_graph *graph,
                                const tricl_clique_options *options, tricl_clique_callback callback,
                                void *user, const tricl_clique_counts **counts) {
    outlet out = {.context = context, .on_clique = callback, .user = user};
    return list_to(out, graph, options, counts);
}

tricl_status tricl_list_clique_chunks(tricl_context *context, const tricl_graph *graph,
                                      const tricl_clique_options *options,
                                      tricl_chunk_callback callback, void *user,
                                      const tricl_clique_counts **counts) {
    outlet out = {.context = context, .on_chunk = callback, .user = user};
    return list_to(out, graph, options, counts);
}
