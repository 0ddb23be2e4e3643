#include "search/pool.h"

#include <math.h>
#include <string.h>

void pool_open(pool *work, const problem *task) {
    size_t words = task->graph.matrix.words;
    *work = (pool){.task = task,
                   .words = words,
                   .item_bytes = sizeof(subproblem) + 2 * words * sizeof(word),
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .changed = PTHREAD_COND_INITIALIZER};
}

void pool_close(pool *work) {
    memory_free(work->items);
    pthread_cond_destroy(&work->changed);
    pthread_mutex_destroy(&work->lock);
}

tricl_status pool_take_room(const pool *work, arena *scratch, subproblem **item) {
    return arena_take(scratch, item, 1, work->item_bytes, true);
}

static void note_hunger(pool *work) {
    atomic_store_explicit(&work->hungry, work->waiting && !work->count, memory_order_relaxed);
}

tricl_status pool_put(pool *work, const subproblem *item) {
    pthread_mutex_lock(&work->lock);
    tricl_status status =
        GROW(work->task->context, work->items, (work->count + 1) * work->item_bytes);
    if (status == TRICL_OK) {
        memcpy(pool_item(work, work->count++), item, work->item_bytes);
        note_hunger(work);
        pthread_cond_signal(&work->changed);
    }
    pthread_mutex_unlock(&work->lock);
    return status;
}

void pool_begin_turn(pool *work, effort budget, double deadline) {
    work->budget = budget;
    work->deadline = deadline;
    work->turn_over = false;
}

void pool_end_turn(pool *work) {
    pthread_mutex_lock(&work->lock);
    work->turn_over = true;
    pthread_cond_broadcast(&work->changed);
    pthread_mutex_unlock(&work->lock);
}

static bool pop(pool *work, subproblem *item) {
    while (work->count && !work->turn_over) {
        const subproblem *top = pool_item(work, --work->count);
        note_hunger(work);
        if (top->bound > champion_weight(work->task->best)) {
            memcpy(item, top, work->item_bytes);
            return true;
        }
    }
    return false;
}

/* Wakes now and then to poll, because the waiting thread may be the one that reports progress. */
static void wait_for_change(pool *work) {
    struct timespec until = nap_end();
    work->waiting++;
    note_hunger(work);
    bool timed_out = pthread_cond_timedwait(&work->changed, &work->lock, &until) != 0;
    work->waiting--;
    note_hunger(work);
    if (timed_out) {
        pthread_mutex_unlock(&work->lock);
        job_poll(work->task->context);
        pthread_mutex_lock(&work->lock);
    }
}

bool pool_take(pool *work, subproblem *item) {
    pthread_mutex_lock(&work->lock);
    bool taken;
    while (!(taken = pop(work, item)) && work->busy && !work->turn_over)
        wait_for_change(work);
    work->busy += taken;
    if (!taken)
        pthread_cond_broadcast(&work->changed);
    pthread_mutex_unlock(&work->lock);
    return taken;
}

bool pool_take_more(pool *work, subproblem *item) {
    pthread_mutex_lock(&work->lock);
    bool taken = pop(work, item);
    pthread_mutex_unlock(&work->lock);
    return taken;
}

void pool_release(pool *work) {
    pthread_mutex_lock(&work->lock);
    if (--work->busy == 0 && !work->count)
        pthread_cond_broadcast(&work->changed);
    pthread_mutex_unlock(&work->lock);
}

bool pool_spend(pool *work, effort spent) {
    if (work->turn_over)
        return false;
    bool lasts = atomic_fetch_sub_explicit(&work->budget, spent, memory_order_relaxed) > spent &&
                 !problem_is_solved(work->task) &&
                 (isinf(work->deadline) || clock_seconds() < work->deadline);
    if (!lasts)
        pool_end_turn(work);
    return lasts;
}

gain pool_review(pool *work, double *share) {
    gain most = 0;
    size_t kept = 0;
    *share = 0;
    for (size_t i = 0; i < work->count; i++) {
        subproblem *item = pool_item(work, i);
        if (item->bound > work->task->bound)
            item->bound = work->task->bound;
        if (item->bound <= champion_weight(work->task->best))
            continue;
        most = item->bound > most ? item->bound : most;
        *share += item->share;
        if (kept != i)
            memcpy(pool_item(work, kept), item, work->item_bytes);
        kept++;
    }
    work->count = kept;
    return most;
}
