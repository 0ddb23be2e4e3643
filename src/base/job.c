#include "base/job.h"

#include "base/context.h"

#include <math.h>
#include <string.h>
#include <time.h>

static const double REPORT_SECONDS = 0.05;

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

struct timespec nap_end(void) {
    enum { NAP_NANOSECONDS = 10000000, SECOND = 1000000000 };
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    long nanoseconds = now.tv_nsec + NAP_NANOSECONDS;
    return (struct timespec){now.tv_sec + nanoseconds / SECOND, nanoseconds % SECOND};
}

void job_begin(tricl_context *context) {
    job_state *job = &context->job;
    status_clear(context);
    job->caller = pthread_self();
    job->began = clock_seconds();
    job->deadline = job->began + context->time_limit;
    job->next_report = job->began + REPORT_SECONDS;
    atomic_store_explicit(&job->stop_reason, NULL, memory_order_relaxed);
    atomic_store_explicit(&job->best, -1, memory_order_relaxed);
    atomic_store_explicit(&job->bound, -1, memory_order_relaxed);
    job_phase(context, "preparing");
}

tricl_status job_end(tricl_context *context, tricl_status status) {
    arena_rewind(&context->scratch, (arena_mark){0});
    team_rewind(context);
    tricl_status failure = (tricl_status)atomic_load(&context->failure);
    if (failure != TRICL_OK)
        return failure;
    if (status != TRICL_OK) {
        const char *reason = atomic_load(&context->job.stop_reason);
        status_record(context, status, "%s", reason ? reason : tricl_status_name(status));
    }
    return status;
}

void job_stop(tricl_context *context, const char *reason) {
    const char *none = NULL;
    atomic_compare_exchange_strong(&context->job.stop_reason, &none, reason);
}

void job_phase(tricl_context *context, const char *phase) {
    context->job.phase = phase;
    atomic_store_explicit(&context->job.fraction, -1, memory_order_relaxed);
}

static void report(tricl_context *context, double now) {
    job_state *job = &context->job;
    if (!pthread_equal(pthread_self(), job->caller) || now < job->next_report)
        return;
    job->next_report = now + REPORT_SECONDS;
    tricl_progress progress = {job->phase, now - job->began, job->best, job->bound, job->fraction};
    if (!context->on_progress(&progress, context->progress_user))
        job_stop(context, "stopped by the progress callback");
}

tricl_status job_poll(tricl_context *context) {
    if (atomic_load_explicit(&context->cancelled, memory_order_relaxed))
        job_stop(context, "cancelled");
    if (context->on_progress || isfinite(context->job.deadline)) {
        double now = clock_seconds();
        if (now >= context->job.deadline)
            job_stop(context, "stopped by the time limit");
        else if (context->on_progress)
            report(context, now);
    }
    bool over = atomic_load_explicit(&context->job.stop_reason, memory_order_relaxed) ||
                atomic_load_explicit(&context->failure, memory_order_relaxed) != TRICL_OK;
    return over ? TRICL_STOPPED : TRICL_OK;
}

tricl_status job_read_options(tricl_context *context, const void *given, void *own, size_t size) {
    memset(own, 0, size);
    if (!given)
        return TRICL_OK;
    size_t given_size;
    memcpy(&given_size, given, sizeof given_size);
    if (given_size < sizeof given_size)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "set the options' `size` to their sizeof");
    for (size_t i = size; i < given_size; i++)
        if (((const char *)given)[i])
            return FAIL(context, TRICL_ERROR_ARGUMENT,
                        "an option is set that TriCL %s does not have", tricl_version());
    memcpy(own, given, given_size < size ? given_size : size);
    return TRICL_OK;
}
