/* A job is one public call: its deadline, its progress and its scratch memory. */
#ifndef BASE_JOB_H
#define BASE_JOB_H

#include <tricl/context.h>

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

typedef struct {
    pthread_t caller;
    double began, deadline, next_report;
    _Atomic(const char *) stop_reason;
    const char *phase;
    _Atomic double best, bound, fraction; /* as in tricl_progress; any thread may store them */
} job_state;

double clock_seconds(void);

/* When a thread that waits on a semaphore or a condition should wake to poll the job. */
struct timespec nap_end(void);

/* Every public call that works begins with job_begin and returns through job_end. That rewinds
 * the arenas, and gives a failure that any thread recorded in place of `status`. */
void job_begin(tricl_context *context);
tricl_status job_end(tricl_context *context, tricl_status status);

/* TRICL_STOPPED once the job should end, for a failure on another thread too. Any thread may call
 * it; on the caller's thread it also reports progress. It may read the clock, so call it about
 * once in 10 microseconds to 10 milliseconds of work. */
tricl_status job_poll(tricl_context *context);

/* Polls when `step` is a multiple of 4096, for loops whose steps are short. */
static inline tricl_status job_poll_at(tricl_context *context, size_t step) {
    return (step + 1) % 4096 == 0 ? job_poll(context) : TRICL_OK;
}

/* Makes every later poll of this job say TRICL_STOPPED. */
void job_stop(tricl_context *context, const char *reason);

/* Names the phase for progress reports. Only for the caller's thread. */
void job_phase(tricl_context *context, const char *phase);

/* Copies a caller's options, which may be null or from an older or newer header, into `own`. */
#define READ_OPTIONS(context, given, own) job_read_options(context, given, &(own), sizeof(own))
tricl_status job_read_options(tricl_context *context, const void *given, void *own, size_t size);

#endif
