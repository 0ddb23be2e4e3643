/* The larger the first clique, the less of the graph is ever looked at again: a vertex with fewer
 * neighbours than that clique has members is in no better one. So the search starts among the hubs,
 * takes the dense centre of what they span, and only then sweeps the rest of the needed core. */
#include "search/sparse.h"

#include "search/climb.h"
#include "search/sweep.h"
#include "search/tree.h"

#include <string.h>

enum { CENTRE_VERTICES = 1024, CENTRE_EFFORT = 4000 };
static const double CENTRE_DENSITY = 0.2;

typedef struct {
    quest *run;
    problem *task;
    const uint32_t *members;
    uint32_t count;
    gain heaviest;
} scope;

static uint32_t needed_degree(const scope *all) {
    return problem_uses(all->task, USE_CORES) ? (uint32_t)(problem_room(all->task) / all->heaviest)
                                              : 0;
}

/* The most vertices that each have one neighbour fewer than their number. No clique has more. */
static tricl_status find_degree_limit(scope *all, uint32_t *limit) {
    uint32_t most = all->count < MOST_VIEW_VERTICES ? all->count : MOST_VIEW_VERTICES, *having;
    TRY(TAKE_ZEROED(all->task->scratch, having, most + (size_t)1));
    for (uint32_t i = 0; i < all->count; i++) {
        TRY(job_poll_at(all->run->context, i));
        uint32_t v = all->members ? all->members[i] : i, degree = graph_degree(all->run->graph, v);
        having[degree < most ? degree + 1 : most]++;
        if (all->run->weights && all->run->weights[v] > all->heaviest)
            all->heaviest = all->run->weights[v];
    }
    uint32_t seen = having[most];
    for (*limit = most; seen < *limit;)
        seen += having[--*limit];
    return TRICL_OK;
}

/* The longest start of the skeleton that is dense enough to be searched as one bit matrix. */
static uint32_t measure_centre(const problem *task, const skeleton *graph) {
    uint32_t count = graph->vertices;
    uint32_t most = problem_uses(task, TREAT_AS_SPARSE) ? 3 : CENTRE_VERTICES + 4 * graph->longest;
    most = most < MOST_VIEW_VERTICES ? most : MOST_VIEW_VERTICES;
    count = count < most ? count : most;
    while (count > WORD_BITS && 2.0 * graph->offsets[count] < CENTRE_DENSITY * count * count)
        count--;
    return count;
}

static tricl_status view_centre(problem *task, const skeleton *graph, uint32_t count) {
    uint32_t *members;
    uint16_t *places;
    TRY(TAKE(task->scratch, members, count));
    TRY(TAKE_ZEROED(task->scratch, places, count));
    for (uint32_t v = 0; v < count; v++)
        members[v] = v;
    return ISA_PICK(task->context->isa, skeleton_view)(task->scratch, graph, members, count, places,
                                                       &task->graph);
}

/* Looks for a good clique in the centre. The problem is a copy, as the centre's bound is its own.
 */
static tricl_status explore(problem task, const skeleton *graph, effort budget) {
    arena_mark mark = arena_save(task.scratch);
    TRY(view_centre(&task, graph, measure_centre(&task, graph)));
    TRY(problem_arrange(&task));
    TRY(ISA_PICK(task.context->isa, climb)(&task, task.scratch, 0, budget));
    arena_rewind(task.scratch, mark);
    return TRICL_OK;
}

static tricl_status make_skeleton(const scope *all, uint32_t least_degree, skeleton *made) {
    TRY(skeleton_make(all->run, all->run->graph, all->members, all->count, least_degree,
                      needed_degree(all), made));
    return explore(*all->task, made, all->run->heuristic ? HEURISTIC_EFFORT : CENTRE_EFFORT);
}

/* Finds a first clique, and the skeleton that holds every better one. Skeletons of ever lower
 * degree are explored, but not one that would be nearly as large as the last. */
static tricl_status narrow_down(scope *all, skeleton *graph) {
    problem *task = all->task;
    uint32_t limit;
    TRY(find_degree_limit(all, &limit));
    problem_limit(task, limit * all->heaviest);
    *graph = (skeleton){0};
    arena_mark mark = arena_save(task->scratch);
    for (uint32_t degree = limit / 2; !problem_is_solved(task); degree /= 4) {
        if (degree < (graph->offsets ? 4 : 1) * (uint64_t)needed_degree(all))
            degree = needed_degree(all);
        arena_rewind(task->scratch, mark);
        TRY(make_skeleton(all, degree, graph));
        if (needed_degree(all) >= degree)
            break;
    }
    if (problem_is_solved(task))
        *graph = (skeleton){0};
    while (graph->vertices && graph->cores[graph->vertices - 1] < needed_degree(all))
        graph->vertices--;
    return TRICL_OK;
}

/* The sweep visits each triangle once, with stronger bounds, so peeling repays only a device. */
static tricl_status peel_on_device(const scope *all, skeleton *graph) {
    device_job *job = &all->run->device;
    if (!job->on || !graph->vertices || needed_degree(all) < 2)
        return TRICL_OK;
    double earlier = job->on->setup_seconds; /* which peeling counts anew */
    job_phase(job->context, "peeling");
    tricl_status status = skeleton_peel(all->run, needed_degree(all), graph);
    job->on->setup_seconds += earlier;
    return status;
}

tricl_status sparse_solve(quest *run, problem *task, const uint32_t *members, uint32_t count) {
    scope all = {run, task, members, count, 1};
    skeleton graph;
    uint32_t *colours = NULL;
    job_phase(run->context, "reducing");
    tricl_status status = narrow_down(&all, &graph);
    if (status == TRICL_OK && quest_wants_device(run))
        status = peel_on_device(&all, &graph);
    if (status == TRICL_OK)
        status = sweep_colour(task, &graph, &colours);
    run->open->pieces[run->open->count - 1].bound = task->bound;
    TRY(status);
    if (run->heuristic || problem_is_solved(task)) {
        run->unlisted_bound = task->bound > run->unlisted_bound ? task->bound : run->unlisted_bound;
        frontier_truncate(run->open, run->open->count - 1);
        return TRICL_OK;
    }
    return sweep(run, task, &graph, colours, measure_centre(task, &graph));
}
