#include "search/dense.h"

#include "search/climb.h"
#include "search/parts.h"
#include "search/race.h"
#include "search/tree.h"

/* Easy problems end in a probe that costs about as much as the reductions would. Rows of one word
 * get a longer one, which nearly always ends them without a pool, and so without an allocation. */
enum { PROBE_EFFORT = 4000, NARROW_PROBE_EFFORT = 1 << 17 };
enum { MOST_CLUSTERED_VERTICES = 4096 };
static const double CLUSTERED_DENSITY = 0.75, MATCHED_DENSITY = 0.9;

static effort pass_effort(const problem *task) {
    return task->graph.matrix.vertices * (effort)task->graph.matrix.words / 8;
}

static bool is_denser(const problem *task, double density) {
    return problem_uses(task, TREAT_AS_HARD) ||
           view_density(task->context, &task->graph) >= density;
}

static tricl_status probe(problem *task, effort budget) {
    return problem_is_solved(task) ? TRICL_OK
                                   : ISA_PICK(task->context->isa, tree_try)(task, budget);
}

tricl_status dense_probe(problem *task, effort budget) {
    TRY(problem_arrange(task));
    return probe(task, budget);
}

static tricl_status reduce_once(problem *task, word *alive, bool may_search) {
    if (problem_uses(task, USE_DOMINATION))
        TRY(ISA_PICK(task->context->isa, reduce_by_domination)(task, alive));
    if (problem_uses(task, USE_MATCHING) && !task->graph.weights &&
        is_denser(task, MATCHED_DENSITY))
        TRY(reduce_by_matching(task, alive));
    if (problem_uses(task, USE_COMPONENTS) && may_search && !problem_is_solved(task))
        TRY(reduce_by_components(task, alive));
    return TRICL_OK;
}

/* Repeats while a pass removes a fair part, so that all passes cost a small multiple of the first.
 */
static tricl_status reduce(problem *task, bool may_search) {
    for (bool shrinking = true; shrinking && !problem_is_solved(task);) {
        uint32_t before = task->graph.matrix.vertices;
        word *alive;
        TRY(view_take_all(task->scratch, &task->graph, &alive));
        TRY(reduce_once(task, alive, may_search));
        if (problem_is_solved(task) || bits_count(alive, task->graph.matrix.words) == before)
            break;
        TRY(problem_restrict(task, alive));
        TRY(problem_arrange(task));
        shrinking = task->graph.matrix.vertices < before - before / 16;
    }
    return TRICL_OK;
}

/* A better clique may shrink the core. */
static tricl_status find_first_clique(problem *task, effort budget) {
    gain before = champion_weight(task->best);
    TRY(ISA_PICK(task->context->isa, climb)(task, task->scratch, 0, budget));
    if (champion_weight(task->best) == before || problem_is_solved(task))
        return TRICL_OK;
    return problem_trim(task);
}

static tricl_status bound_clusters(problem *task) {
    if (problem_is_solved(task) || !problem_uses(task, USE_CLUSTERS) ||
        task->graph.matrix.vertices > MOST_CLUSTERED_VERTICES ||
        !is_denser(task, CLUSTERED_DENSITY))
        return TRICL_OK;
    return ISA_PICK(task->context->isa, bound_by_clusters)(task);
}

static tricl_status prepare(problem *task, bool probes) {
    TRY(problem_arrange(task));
    if (probes && !problem_uses(task, TREAT_AS_HARD) && task->graph.matrix.words <= 2)
        TRY(probe(task, task->graph.matrix.words == 1 ? NARROW_PROBE_EFFORT : PROBE_EFFORT));
    TRY(find_first_clique(task, pass_effort(task)));
    TRY(reduce(task, true));
    return bound_clusters(task);
}

static tricl_status estimate(problem *task) {
    TRY(problem_arrange(task));
    TRY(find_first_clique(task, pass_effort(task)));
    TRY(reduce(task, false));
    return find_first_clique(task, HEURISTIC_EFFORT + 16 * pass_effort(task));
}

static tricl_status open_whole(pool *work, double share) {
    const problem *task = work->task;
    subproblem *item;
    TRY(pool_take_room(work, task->scratch, &item));
    item->bound = task->bound;
    item->share = share;
    bits_fill(item->sets + work->words, work->words, task->graph.matrix.vertices);
    return pool_put(work, item);
}

tricl_status dense_solve_alone(problem *task) {
    TRY(prepare(task, true));
    if (problem_is_solved(task))
        return TRICL_OK;
    pool work;
    pool_open(&work, task);
    tricl_status status = open_whole(&work, 1);
    if (status == TRICL_OK)
        status = race(NULL, task, &work);
    pool_close(&work);
    return status;
}

/* The pieces stay on the frontier until a pool has taken their place. */
static tricl_status finish(quest *run, problem *task, size_t first, tricl_status status) {
    frontier *open = run->open;
    for (size_t i = first; i < open->count; i++)
        if (task->bound < open->pieces[i].bound)
            open->pieces[i].bound = task->bound;
    if (status != TRICL_OK)
        return status;
    if (run->heuristic && task->bound > run->unlisted_bound)
        run->unlisted_bound = task->bound;
    if (run->heuristic || problem_is_solved(task)) {
        frontier_truncate(open, first);
        return TRICL_OK;
    }
    pool work;
    pool_open(&work, task);
    status = open->pieces[first].kind == PIECE_BRANCH
                 ? pool_import(&work, open, first)
                 : open_whole(&work, open->pieces[first].share);
    if (status == TRICL_OK) {
        frontier_truncate(open, first);
        status = race(run, task, &work);
    }
    pool_close(&work);
    return status;
}

tricl_status dense_solve(quest *run, problem *task) {
    tricl_status status = run->heuristic ? estimate(task) : prepare(task, !quest_wants_device(run));
    return finish(run, task, run->open->count - 1, status);
}

/* Reductions could strike what a branch has chosen, and they have been tried before. */
tricl_status dense_resume(quest *run, problem *task, size_t first) {
    tricl_status status = problem_arrange(task);
    return finish(run, task, first, status == TRICL_OK ? bound_clusters(task) : status);
}
