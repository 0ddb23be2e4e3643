/* One thread's part in the default method.
 *
 * Each clique is found from its first vertex in the degeneracy order, its root (Eppstein, Loffler
 * and Strash). The root's later neighbours, its members, get bit rows of their own. Below a root, a
 * node has chosen vertices, candidates that are joined to all of those, and branches: candidates
 * of which every wanted clique holds one. For maximal cliques it also has the excluded vertices,
 * joined to all the chosen ones but already dealt with (Bron and Kerbosch). */
#ifndef LIST_WALKER_H
#define LIST_WALKER_H

#include "list/counting.h"
#include "list/query.h"
#include "list/subsets.h"

/* What all the walkers read. */
typedef struct {
    subset_tables tables;
    const tricl_graph *graph;
    outlet *out;
    bool maximal; /* else every clique of one size is wanted */
    bool listing; /* else cliques are only counted */
    bool avoids_pext;
    uint32_t wanted;           /* the size, or the least size, without the root */
    uint32_t most;             /* members of any root */
    uint32_t *offsets, *later; /* each root's members, in rising order */
    binomial_row *binomials;   /* only for counting those of one size */
    uint32_t identity[WORD_BITS];
} survey;

/* A node whose branches are being tried. Another walker may take those that are left. */
typedef struct open_node {
    struct open_node *parent;
    word *candidates, *branches;
    bool narrow;     /* its sets are one word, and count the walker's `labels` */
    uint32_t depth;  /* how many vertices are chosen, without the root */
    uint32_t pivots; /* when counting: vertices that each clique is free to hold or not */
} open_node;

typedef struct crew crew;

typedef struct {
    _Alignas(64) const survey *plan;
    crew *mates;
    arena *scratch;
    ptrdiff_t steps_left; /* until the next pause */
    open_node *open;      /* the deepest */
    uint32_t *chosen;     /* members, by their place among the members */
    uint64_t *by_depth;   /* cliques counted and not yet handed in */
    parcel *packed;
    word *marks; /* room for a set of members */

    uint32_t root, member_count, below_root; /* the last: how many members have lower numbers */
    const uint32_t *members;
    size_t words, row_count;
    word *rows;      /* which members each member is joined to; then the same for the excluded */
    uint16_t *place; /* 1 + each vertex's place among the members, or 0 */

    /* The subproblem of at most 64 candidates that is being searched. */
    const word *narrow_rows;
    const uint32_t *labels; /* the member that each bit stands for */
    word *lists;            /* room for the excluded rows of each level */
} walker;

ALWAYS_INLINE const word *walker_row(const walker *self, size_t index) {
    return self->rows + index * self->words;
}

/* How many more vertices a clique needs. */
ALWAYS_INLINE int32_t walker_need(const walker *self, uint32_t depth) {
    return (int32_t)self->plan->wanted - (int32_t)depth;
}

/* Counts cliques of the wanted size. */
ALWAYS_INLINE void walker_count(walker *self, uint64_t count) {
    uint64_t *tally = &self->by_depth[self->plan->wanted];
    *tally = count_sum(*tally, count);
}

/* Polls the job, passes on cliques and shares work. */
tricl_status walker_pause(walker *self);

/* A step is about a nanosecond: one row looked at. */
ALWAYS_INLINE tricl_status walker_spend(walker *self, size_t steps) {
    self->steps_left -= (ptrdiff_t)steps;
    return self->steps_left < 0 ? walker_pause(self) : TRICL_OK;
}

/* Passes on the parcel, and leaves an empty one in its place. */
tricl_status walker_send(walker *self);

/* Asks the exact search whether the candidates, a set of members, hold a clique of this size. */
tricl_status walker_consult(walker *self, const word *candidates, uint32_t size, bool *found);

/* Searches all of one root. */
typedef tricl_status root_walk(walker *self, uint32_t root);
ISA_DECLARE(root_walk, walk_root);

/* Searches the branches of a node that another walker gave up. Its sets are of members, and its
 * chosen vertices are already in place. */
typedef tricl_status node_walk(walker *self, uint32_t root, open_node *node);
ISA_DECLARE(node_walk, walk_node);

/* Runs a walker on each thread until the survey is done. */
tricl_status crew_run(tricl_context *context, const survey *plan);

/* The rest is for files that are compiled for each vector path. */

/* Fills in the root's fields. `covered` says that an excluded vertex is joined to all the members,
 * so that the root has no maximal clique; the rows are then unfinished. */
typedef tricl_status root_loader(walker *self, uint32_t root, bool *covered);
ISA_DECLARE(root_loader, load_root);

/* Makes `lists` long enough for a subproblem of at most 64 candidates. */
static inline tricl_status walker_reserve_lists(walker *self, size_t candidates, size_t excluded) {
    size_t levels = 2 + (candidates > FEW ? candidates - FEW : 0);
    return GROW(self->plan->out->context, self->lists, levels * (excluded + candidates + FEW));
}

/* Searches such a subproblem. Its excluded rows are the first `excluded` words of `lists`. */
typedef tricl_status narrow_walk(walker *self, word candidates, size_t excluded, uint32_t depth,
                                 uint32_t pivots);
ISA_DECLARE(narrow_walk, walk_narrow);

/* Lists a clique for each of a family's subsets of `candidates`, with the chosen vertices. */
typedef tricl_status family_lister(walker *self, uint32_t depth, word candidates,
                                   const family *subsets);
ISA_DECLARE(family_lister, list_family);

#endif
