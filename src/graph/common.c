#include "graph/common.h"

#include "base/sort.h"

#include <math.h>

tricl_status take_contained(tricl_context *context, const tricl_graph *graph, const uint32_t *given,
                            size_t given_count, uint32_t **vertices, uint32_t *count) {
    if (given_count && !given)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "`containing` is null, but its count is not 0");
    TRY(TAKE(&context->scratch, *vertices, given_count));
    uint32_t *list = *vertices;
    for (size_t i = 0; i < given_count; i++)
        if ((list[i] = given[i]) >= graph->vertices)
            return FAIL(context, TRICL_ERROR_ARGUMENT,
                        "there is no vertex %u in a graph of %u vertices, numbered from 0", list[i],
                        graph->vertices);
    sort_vertices(list, given_count);
    *count = 0;
    for (size_t i = 0; i < given_count; i++)
        if (i == 0 || list[i] != list[*count - 1])
            list[(*count)++] = list[i];
    return TRICL_OK;
}

uint32_t most_clique_members(const tricl_graph *graph) {
    uint32_t most = (uint32_t)((1 + sqrt(1 + 8 * (double)graph->edges)) / 2);
    return most < graph->vertices ? most : graph->vertices;
}

tricl_status common_neighbours(tricl_context *context, const tricl_graph *graph,
                               const uint32_t *vertices, uint32_t size, uint32_t *common,
                               uint32_t *count) {
    uint32_t fewest = vertices[0];
    for (uint32_t i = 1; i < size; i++)
        if (graph_degree(graph, vertices[i]) < graph_degree(graph, fewest))
            fewest = vertices[i];
    *count = 0;
    for (uint32_t at = 0; at < graph_degree(graph, fewest); at++) {
        TRY(job_poll_at(context, at));
        uint32_t candidate = graph_neighbours(graph, fewest)[at], joined = 0;
        while (joined < size && graph_has_edge(graph, vertices[joined], candidate))
            joined++;
        if (joined == size)
            common[(*count)++] = candidate;
    }
    return TRICL_OK;
}
