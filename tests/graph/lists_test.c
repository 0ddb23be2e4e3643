#include "base/random.h"
#include "graph/build.h"
#include "support/samples.h"

#include <stdlib.h>

typedef enum { BY_LOWER, BY_HIGHER, BOTH_WAYS, SHUFFLED, ORDERS } order;

static size_t list_edges(const sample *table, order kind, uint64_t seed, uint32_t *ends) {
    size_t edges = 0;
    for (uint32_t u = 0; u < table->vertices; u++)
        for (uint32_t v = 0; v < table->vertices; v++) {
            bool wanted = kind == BY_LOWER ? u < v : kind == BY_HIGHER ? u > v : true;
            if (u == v ? seed % 2 : wanted && sample_joined(table, u, v)) {
                size_t place = kind == SHUFFLED ? random_next(&seed) % (edges + 1) : edges;
                ends[2 * edges] = ends[2 * place];
                ends[2 * edges++ + 1] = ends[2 * place + 1];
                ends[2 * place] = u;
                ends[2 * place + 1] = v;
            }
        }
    return edges;
}

Test(lists, rise_without_repeats_whatever_the_order_of_the_edges) {
    tricl_context *context = sample_context(1);
    for (uint64_t seed = 0; seed < 120; seed++) {
        sample table = sample_random((uint32_t)(seed * 7 % 90), (double)(seed % 11) / 10, seed);
        uint32_t *ends = calloc(2 * 90 * 90, sizeof *ends), count = 0;
        size_t edges = list_edges(&table, (order)(seed / 2 % ORDERS), seed, ends);
        tricl_graph graph = {0};
        job_begin(context);
        ASSERT_OK(context, job_end(context, graph_build_lists(context, &graph, table.vertices, ends,
                                                              edges)));
        bool right = graph.offsets[0] == 0;
        for (uint32_t u = 0; u < table.vertices; u++) {
            for (uint32_t v = 0; v < table.vertices; v++)
                right = right && (!sample_joined(&table, u, v) || graph.neighbours[count++] == v);
            right = right && graph.offsets[u + 1] == count;
        }
        cr_assert(right && 2 * graph.edges == count, "seed %d", (int)seed);
        graph_release(&graph);
        free(ends);
        sample_free(&table);
    }
    tricl_context_destroy(context);
}

static int compare_arcs(const void *a, const void *b) {
    uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static void check_against_qsort(tricl_context *context, uint32_t vertices, const uint32_t *ends,
                                size_t edges) {
    uint64_t *arcs = calloc(2 * edges, sizeof *arcs);
    for (size_t i = 0; i < 2 * edges; i++)
        arcs[i] = (uint64_t)ends[i] << 32 | ends[i ^ 1];
    qsort(arcs, 2 * edges, sizeof *arcs, compare_arcs);
    tricl_graph graph = {0};
    job_begin(context);
    ASSERT_OK(context, job_end(context, graph_build_lists(context, &graph, vertices, ends, edges)));
    uint32_t count = 0;
    bool right = true;
    for (size_t i = 0, owner = 0; owner <= vertices; owner++) {
        right = right && graph.offsets[owner] == count;
        for (; right && i < 2 * edges && arcs[i] >> 32 == owner; i++)
            if ((uint32_t)arcs[i] != owner && (i == 0 || arcs[i] != arcs[i - 1]))
                right = graph.neighbours[count++] == (uint32_t)arcs[i];
    }
    cr_assert(right && 2 * graph.edges == count, "%u vertices, %zu edges", vertices, edges);
    graph_release(&graph);
    free(arcs);
}

/* Sizes on either side of a power of two, with hubs whose blocks are far above the average. */
Test(lists, are_right_across_many_blocks) {
    enum { EDGES = 90000 };
    static const uint32_t sizes[] = {700, 4096, 4097, 70001, 1 << 20, (1 << 21) + 5};
    static uint32_t ends[2 * EDGES];
    tricl_context *context = sample_context(1);
    for (uint64_t trial = 0, state = 1; trial < sizeof sizes / sizeof *sizes; trial++) {
        uint32_t vertices = sizes[trial];
        for (size_t i = 0; i < 2 * EDGES; i++)
            ends[i] =
                vertices - 1 - (uint32_t)(random_next(&state) % (i % 2 ? vertices : 1 + i % 7));
        check_against_qsort(context, vertices, ends, EDGES);
        size_t edges = 0;
        for (uint32_t u = 0; edges < EDGES && u < vertices; u++)
            for (uint64_t v = u + 1; edges < EDGES && v < vertices; edges++) {
                ends[2 * edges] = u;
                ends[2 * edges + 1] = (uint32_t)v;
                v += 1 + random_next(&state) % (vertices / 8);
            }
        check_against_qsort(context, vertices, ends, edges);
    }
    tricl_context_destroy(context);
}
