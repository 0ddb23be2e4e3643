/* A problem: extend some chosen vertices by a clique of a view, so as to beat a champion. */
#ifndef SEARCH_PROBLEM_H
#define SEARCH_PROBLEM_H

#include "search/champion.h"
#include "search/technique.h"

/* Effort is counted, not timed, so that one thread always finds the same clique. A unit is roughly
 * a tenth of a microsecond. */
typedef int64_t effort;

enum { HEURISTIC_EFFORT = 1 << 19 }; /* for the local search, when it is all that is asked for */

typedef struct {
    tricl_context *context;
    arena *scratch; /* of the thread that owns the problem */
    unsigned techniques;
    _Atomic uint64_t *nodes;
    champion *best;
    view graph;       /* its labels are the champion's vertex numbers */
    uint32_t *chosen; /* in those numbers, joined to all of the view; has room for the view too */
    uint32_t chosen_count;
    gain chosen_weight;
    gain bound; /* with the chosen vertices; holds for every clique that beats the champion */
} problem;

static inline bool problem_uses(const problem *task, unsigned technique) {
    return task->techniques & technique;
}

static inline bool problem_is_solved(const problem *task) {
    return task->bound <= champion_weight(task->best);
}

/* The most that a clique of the view can weigh without beating the champion. */
static inline gain problem_room(const problem *task) {
    return champion_weight(task->best) - task->chosen_weight;
}

/* Records that no clique of the view weighs more than `bound`. */
static inline void problem_limit(problem *task, gain bound) {
    if (task->chosen_weight + bound < task->bound)
        task->bound = task->chosen_weight + bound;
}

/* Offers the champion the chosen vertices with this clique of the view. Any thread may call it. */
void problem_offer(const problem *task, const uint32_t *members, uint32_t count);

/* Chooses a vertex of the view for good, and leaves only its neighbours in `alive`. */
void problem_choose(problem *task, uint32_t vertex, word *alive);

/* Replaces the view by its part `alive`. */
tricl_status problem_restrict(problem *task, const word *alive);

/* Puts the view in smallest-last order, or one by weight, drops what lies outside the needed core,
 * offers a greedy clique, and bounds the problem by a greedy colouring. */
tricl_status problem_arrange(problem *task);

/* Arranges the view again if a better champion has left some vertex outside the needed core. */
tricl_status problem_trim(problem *task);

/* Makes `part` the problem of the best clique among the `members` of `graph`, with the settings of
 * `whole`. Its champion is `best`, and counts vertices as `graph` does. */
tricl_status problem_of_part(const problem *whole, const view *graph, const word *members,
                             problem *part, champion *best);

#endif
