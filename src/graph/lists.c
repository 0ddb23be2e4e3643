/* Sorted neighbour lists from edges in any order, within the lists' own memory.
 *
 * Sending each arc straight to its list would miss the cache twice an arc, and ever more so as the
 * graph grows. So the arcs are first dealt to blocks of consecutive vertices, each arc packed into
 * one key: its owner's place in the block, above its neighbour. A block fits in the cache, where a
 * radix sort of its keys puts the lists in order. */
#include "graph/build.h"
#include "graph/ends.h"

#include <string.h>

enum { BLOCK_ARCS = 1 << 15, DIGIT_BITS = 12, LINE_KEYS = 16 };

typedef struct {
    tricl_context *context;
    tricl_graph *graph;
    unsigned neighbour_bits, owner_bits; /* of a key */
    uint32_t blocks;
    uint32_t *next;  /* where each block's next key goes, and so in the end its end */
    uint32_t *spare; /* room for the largest block */
    uint32_t *tally; /* one for each digit */
    bool sorted;     /* dealing leaves each list rising, and without repeats */
} dealer;

static void choose_blocks(dealer *deal, uint32_t vertices, size_t edges) {
    while (word_bit(deal->neighbour_bits) < vertices)
        deal->neighbour_bits++;
    while (deal->owner_bits < DIGIT_BITS && deal->owner_bits + deal->neighbour_bits < 32 &&
           (uint64_t)edges << (deal->owner_bits + 2) <= (uint64_t)BLOCK_ARCS * vertices)
        deal->owner_bits++;
    deal->blocks = (uint32_t)((vertices + word_bit(deal->owner_bits) - 1) >> deal->owner_bits);
}

/* Turns counts into starts, and returns the largest count. */
static uint32_t accumulate(uint32_t *counts, size_t length, uint32_t *sum) {
    uint32_t most = 0, start = *sum;
    for (size_t i = 0; i < length; i++) {
        uint32_t count = counts[i];
        counts[i] = start;
        start += count;
        most = count > most ? count : most;
    }
    *sum = start;
    return most;
}

/* The edges are sorted if they rise strictly, by their lower ends first or by their higher. */
static tricl_status measure_blocks(dealer *deal, const uint32_t *ends, size_t edges,
                                   uint32_t *largest) {
    uint32_t *arcs = deal->next, sum = 0;
    unsigned shift = deal->owner_bits;
    uint64_t last_by_lower = 0, last_by_higher = 0;
    bool by_lower = true, by_higher = true;
    TRY(zero_in_steps(deal->context, arcs, deal->blocks * sizeof *arcs));
    for (size_t i = 0; i < edges; i++) {
        TRY(job_poll_at(deal->context, i));
        uint64_t u = ends[2 * i], v = ends[2 * i + 1], low = u < v ? u : v, high = u ^ v ^ low;
        if (u == v)
            continue;
        arcs[u >> shift]++;
        arcs[v >> shift]++;
        by_lower &= (low << 32 | high) > last_by_lower;
        by_higher &= (high << 32 | low) > last_by_higher;
        last_by_lower = low << 32 | high;
        last_by_higher = high << 32 | low;
    }
    deal->sorted = by_lower || by_higher;
    *largest = 0;
    for (size_t at = 0; at < deal->blocks; at += STEP_ITEMS) {
        TRY(job_poll(deal->context));
        uint32_t most = accumulate(arcs + at, step_length(at, deal->blocks), &sum);
        *largest = most > *largest ? most : *largest;
    }
    return TRICL_OK;
}

/* There are more blocks than the processor would fetch ahead for by itself. */
ALWAYS_INLINE void deal_arc(dealer deal, uint32_t *keys, uint32_t owner, uint32_t neighbour) {
    uint32_t *key = keys + deal.next[owner >> deal.owner_bits]++;
    *key = (owner & ((1U << deal.owner_bits) - 1)) << deal.neighbour_bits | neighbour;
    __builtin_prefetch(key + LINE_KEYS, 1);
}

static tricl_status deal_edges(dealer deal, const uint32_t *ends, size_t edges) {
    uint32_t *keys = deal.graph->neighbours;
    for (size_t i = 0; i < edges; i++) {
        TRY(job_poll_at(deal.context, i));
        uint32_t u = ends[2 * i], v = ends[2 * i + 1];
        if (u != v) {
            deal_arc(deal, keys, u, v);
            deal_arc(deal, keys, v, u);
        }
    }
    return TRICL_OK;
}

/* A stable sort by one digit, of which only the bits in `kept` reach `to`. Leaves the end of each
 * digit's keys in the tally. */
static tricl_status sort_by_digit(const dealer *deal, const uint32_t *from, uint32_t *to,
                                  size_t count, unsigned shift, unsigned bits, uint32_t kept) {
    uint32_t *tally = deal->tally, mask = (1U << bits) - 1;
    memset(tally, 0, sizeof *tally << bits);
    for (size_t at = 0; at < count; at += STEP_ITEMS) {
        TRY(job_poll(deal->context));
        for (size_t i = at, end = at + step_length(at, count); i < end; i++)
            tally[from[i] >> shift & mask]++;
    }
    accumulate(tally, (size_t)mask + 1, &(uint32_t){0});
    for (size_t at = 0; at < count; at += STEP_ITEMS) {
        TRY(job_poll(deal->context));
        for (size_t i = at, end = at + step_length(at, count); i < end; i++)
            to[tally[from[i] >> shift & mask]++] = from[i] & kept;
    }
    return TRICL_OK;
}

/* Leaves the block's lists, with their repeats, in *keys, which may then be the spare room. */
static tricl_status sort_block(const dealer *deal, uint32_t **keys, uint32_t count) {
    unsigned bits = deal->neighbour_bits, widest = count < 1 << DIGIT_BITS ? 6 : DIGIT_BITS;
    unsigned digits = deal->sorted || count < 2 ? 0 : (bits + widest - 1) / widest;
    uint32_t *other = deal->spare;
    for (unsigned i = 0; i <= digits; i++) {
        uint32_t *from = *keys;
        unsigned shift = i < digits ? i * bits / digits : bits;
        TRY(i < digits ? sort_by_digit(deal, from, other, count, shift,
                                       (i + 1) * bits / digits - shift, UINT32_MAX)
                       : sort_by_digit(deal, from, other, count, shift, deal->owner_bits,
                                       (1U << bits) - 1));
        *keys = other;
        other = from;
    }
    return TRICL_OK;
}

/* Moves a block's lists down to where the last one's ended, without their repeats. */
static tricl_status settle_block(const dealer *deal, uint32_t block, const uint32_t *lists) {
    tricl_graph *graph = deal->graph;
    uint32_t first = block << deal->owner_bits, left = graph->vertices - first;
    uint32_t owners = left >> deal->owner_bits ? 1U << deal->owner_bits : left;
    uint32_t *neighbours = graph->neighbours, *offsets = graph->offsets + first, kept = *offsets;
    if (deal->sorted) {
        for (uint32_t i = 0; i < owners; i++)
            offsets[i + 1] = kept + deal->tally[i];
        for (size_t at = 0, count = offsets[owners] - kept; at < count; at += STEP_ITEMS) {
            TRY(job_poll(deal->context));
            memcpy(neighbours + kept + at, lists + at, step_length(at, count) * sizeof *lists);
        }
        return TRICL_OK;
    }
    for (uint32_t i = 0, at = 0; i < owners; offsets[++i] = kept)
        for (uint32_t last = UINT32_MAX, end = deal->tally[i]; at < end; at++) {
            TRY(job_poll_at(deal->context, at));
            uint32_t u = lists[at];
            neighbours[kept] = u;
            kept += u != last;
            last = u;
        }
    return TRICL_OK;
}

tricl_status graph_build_lists(tricl_context *context, tricl_graph *graph, uint32_t vertices,
                               const uint32_t *ends, size_t edges) {
    dealer deal = {.context = context, .graph = graph};
    uint32_t largest;
    choose_blocks(&deal, vertices, edges);
    TRY(graph_check_memory(context, graph, (uint64_t)vertices + deal.blocks, edges));
    TRY(RESERVE(context, graph->offsets, (size_t)vertices + 1));
    TRY(RESERVE(context, graph->neighbours, 2 * edges + LINE_KEYS));
    TRY(TAKE(&context->scratch, deal.next, deal.blocks));
    TRY(TAKE(&context->scratch, deal.tally, 1 << DIGIT_BITS));
    prepare_pages(graph->neighbours, 2 * edges * sizeof *graph->neighbours);
    graph->vertices = vertices;
    graph->has_rows = false;
    TRY(measure_blocks(&deal, ends, edges, &largest));
    TRY(TAKE(&context->scratch, deal.spare, largest));
    TRY(deal_edges(deal, ends, edges));
    graph->offsets[0] = 0;
    for (uint32_t block = 0, start = 0; block < deal.blocks; start = deal.next[block++]) {
        uint32_t *keys = graph->neighbours + start;
        TRY(job_poll_at(context, block));
        TRY(sort_block(&deal, &keys, deal.next[block] - start));
        TRY(settle_block(&deal, block, keys));
    }
    graph->edges = graph->offsets[vertices] / 2;
    return TRICL_OK;
}
