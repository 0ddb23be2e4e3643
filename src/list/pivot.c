/* The default method: prepares the survey that walker.h describes. */
#include "graph/cores.h"
#include "list/walker.h"

/* A vertex whose core number is too small lies in no wanted clique and extends none. Such vertices
 * come first in the order, so giving them no members leaves them out altogether. */
static tricl_status orient(tricl_context *context, survey *plan) {
    const tricl_graph *graph = plan->graph;
    TRY(TAKE(&context->scratch, plan->offsets, (size_t)graph->vertices + 1));
    TRY(TAKE(&context->scratch, plan->later, graph->edges + 1));
    arena_mark mark = arena_save(&context->scratch);
    core_order cores;
    TRY(graph_cores(context, graph, &cores));
    plan->most = cores.degeneracy;
    uint32_t used = plan->offsets[0] = 0, *later = plan->later;
    for (uint32_t v = 0; v < graph->vertices; v++) {
        if (v % 256 == 255)
            TRY(job_poll(context));
        uint32_t degree = cores.core[v] >= plan->wanted ? graph_degree(graph, v) : 0;
        const uint32_t *neighbours = graph_neighbours(graph, v), rank = cores.rank[v];
        for (uint32_t i = 0; i < degree; i++) {
            later[used] = neighbours[i];
            used += cores.rank[neighbours[i]] > rank;
        }
        plan->offsets[v + 1] = used;
    }
    arena_rewind(&context->scratch, mark);
    return TRICL_OK;
}

static tricl_status conduct(const query *asked) {
    tricl_context *context = asked->context;
    survey *plan;
    TRY(TAKE_ZEROED(&context->scratch, plan, 1));
    plan->graph = asked->graph;
    plan->out = asked->out;
    plan->maximal = asked->kind == TRICL_CLIQUES_MAXIMAL;
    plan->listing = outlet_lists(asked->out);
    plan->avoids_pext = context->avoids_pext;
    plan->wanted = asked->least - 1;
    TRY(orient(context, plan));
    if (plan->wanted > plan->most)
        return TRICL_OK;
    subset_tables_fill(&plan->tables);
    for (uint32_t i = 0; i < WORD_BITS; i++)
        plan->identity[i] = i;
    if (!plan->maximal && !plan->listing)
        TRY(binomials_take(&context->scratch, plan->most, &plan->binomials));
    return crew_run(context, plan);
}

tricl_status list_by_pivoting(const query *asked) {
    arena_mark mark = arena_save(&asked->context->scratch);
    tricl_status status = conduct(asked);
    arena_rewind(&asked->context->scratch, mark);
    team_rewind(asked->context);
    return status;
}
