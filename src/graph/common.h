/* Sets of vertices that every wanted clique must contain, and what they leave possible. */
#ifndef GRAPH_COMMON_H
#define GRAPH_COMMON_H

#include "graph/graph.h"

/* Checks a caller's `containing`, and copies it to the scratch memory in rising order, without
 * repeats. */
tricl_status take_contained(tricl_context *context, const tricl_graph *graph, const uint32_t *given,
                            size_t given_count, uint32_t **vertices, uint32_t *count);

/* The most vertices that a clique can have with as many edges as the graph has. */
uint32_t most_clique_members(const tricl_graph *graph);

/* Lists, in rising order, what is joined to all the `vertices`, of which there is at least one. */
tricl_status common_neighbours(tricl_context *context, const tricl_graph *graph,
                               const uint32_t *vertices, uint32_t size, uint32_t *common,
                               uint32_t *count);

#endif
