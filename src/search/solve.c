/* The two ends of a quest: from the caller's options, and to the caller's solution. */
#include "base/sort.h"
#include "graph/common.h"
#include "search/checkpoint.h"
#include "search/quest.h"
#include "search/weights.h"

#include <math.h>
#include <string.h>

typedef struct {
    tricl_solution solution;
    uint32_t *clique;
    history record;
    frontier open;
} kept_solution;

static void release_solution(void *state) {
    kept_solution *kept = state;
    memory_free(kept->clique);
    frontier_release(&kept->open);
}

static const attachment_kind solution_kind = {sizeof(kept_solution), release_solution};

static tricl_status refuse_pair(const quest *run, uint32_t u, uint32_t v) {
    char first[TRICL_NAME_BUFFER], second[TRICL_NAME_BUFFER];
    return FAIL(run->context, TRICL_ERROR_ARGUMENT,
                "no clique contains both %s and %s: they are not joined",
                tricl_graph_name(run->graph, u, first), tricl_graph_name(run->graph, v, second));
}

static tricl_status take_anchors(const quest *run, const tricl_solve_options *options,
                                 uint32_t **anchors, uint32_t *count) {
    TRY(take_contained(run->context, run->graph, options->containing, options->containing_count,
                       anchors, count));
    const uint32_t *list = *anchors;
    for (uint32_t i = 0; i < *count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (!graph_has_edge(run->graph, list[j], list[i]))
                return refuse_pair(run, list[j], list[i]);
    return TRICL_OK;
}

static tricl_status open_whole(quest *run, const tricl_solve_options *options) {
    history *record = run->best.record;
    uint32_t *anchors, *listed, count = 0;
    gain heaviest = 1;
    TRY(take_anchors(run, options, &anchors, &count));
    if (options->weighted)
        TRY(weights_fix(&run->context->scratch, run->graph, anchors, count, &run->weights,
                        &record->unit));
    for (uint32_t v = 0; run->weights && v < run->graph->vertices; v++)
        heaviest = run->weights[v] > heaviest ? run->weights[v] : heaviest;
    piece whole = {PIECE_WHOLE, count, 0, heaviest * most_clique_members(run->graph), 1, 0};
    TRY(frontier_push(run->context, run->open, whole, &listed));
    memcpy(listed, anchors, count * sizeof *listed);
    run->unlisted_bound = 0;
    record->bound = whole.bound;
    champion_offer(&run->best, quest_weigh(run, anchors, count), anchors, count);
    return TRICL_OK;
}

tricl_status quest_begin(quest *run, tricl_context *context, const tricl_graph *graph,
                         const tricl_solve_options *given) {
    *run = (quest){.context = context, .graph = graph, .techniques = USE_ALL};
    run->device.context = context;
    tricl_solve_options options;
    kept_solution *kept;
    if (!graph)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "the graph is null");
    TRY(READ_OPTIONS(context, given, options));
    if (options.weighted && !graph->has_weights)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "the graph has no vertex weights");
    TRY(context_attach(context, &solution_kind, &kept));
    TRY(RESERVE(context, kept->clique, quest_clique_room(graph)));
    kept->solution = (tricl_solution){.clique = kept->clique, .backend = TRICL_BACKEND_CPU};
    kept->record.context = context;
    kept->record.unit = 1;
    kept->record.count = 0;
    kept->record.bound = run->unlisted_bound = INT64_MAX;
    frontier_truncate(&kept->open, 0);
    run->best = champion_make(kept->clique, &kept->record);
    run->open = &kept->open;
    run->solution = &kept->solution;
    run->heuristic = options.heuristic;
    run->weighted = options.weighted;
    return open_whole(run, &options);
}

static void describe(quest *run, tricl_solution *found) {
    const history *record = run->best.record;
    quest_report(run, run->open->count, 0, 0);
    sort_vertices(run->best.clique, run->best.size);
    found->size = run->best.size;
    found->weight = run->weighted ? 0 : found->size;
    for (uint32_t i = 0; run->weighted && i < found->size; i++)
        found->weight += run->graph->weights[found->clique[i]];
    found->optimal = record->bound <= champion_weight(&run->best);
    found->upper_bound =
        record->bound == INT64_MAX ? INFINITY : (double)record->bound * record->unit;
    if (found->optimal || found->upper_bound < found->weight)
        found->upper_bound = found->weight;
    found->nodes = run->nodes;
    device_job_describe(&run->device, found);
    found->milestones = record->milestones;
    found->milestone_count = record->count;
    found->compute_seconds = clock_seconds() - run->context->job.began - found->setup_seconds;
}

tricl_status quest_conclude(quest *run, tricl_status status, const tricl_solution **solution) {
    *solution = NULL;
    if (status <= TRICL_STOPPED && run->open && run->context->failure == TRICL_OK) {
        describe(run, run->solution);
        *solution = run->solution;
    }
    return job_end(run->context, status);
}

tricl_status tricl_solve(tricl_context *context, const tricl_graph *graph,
                         const tricl_solve_options *options, const tricl_solution **solution) {
    job_begin(context);
    quest run;
    tricl_solve_options own;
    tricl_status status = quest_begin(&run, context, graph, options);
    if (status == TRICL_OK && READ_OPTIONS(context, options, own) == TRICL_OK && own.checkpoint)
        return checkpoint_solve(&run, &own, solution);
    return quest_conclude(&run, status == TRICL_OK ? quest_pursue(&run) : status, solution);
}
