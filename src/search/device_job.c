/* A search job's device: when it is taken, how it runs beside the threads, and what it did. */
#include "search/device_search.h"

#include <signal.h>

tricl_status device_job_consider(device_job *job, double cpu_seconds) {
    if (job->asked || !device_is_wanted(job->context, cpu_seconds))
        return TRICL_OK;
    job->asked = true;
    return device_choose(job->context, cpu_seconds, &job->on);
}

void device_job_describe(const device_job *job, tricl_solution *solution) {
    solution->backend = TRICL_BACKEND_CPU;
    solution->setup_seconds = job->setup_seconds;
    if (job->on) {
        solution->backend =
            device_job_is_exclusive(job) ? TRICL_BACKEND_OPENCL : TRICL_BACKEND_HYBRID;
        solution->device = job->on->info->name;
        solution->setup_seconds = job->on->setup_seconds;
    }
    solution->transfer_seconds = job->transfer_seconds;
    solution->device_nodes = job->nodes;
    solution->work_groups = job->groups;
    for (uint32_t i = 0; i < job->groups; i++)
        if (job->group_nodes[i] > solution->busiest_group_nodes)
            solution->busiest_group_nodes = job->group_nodes[i];
    solution->device_utilisation = job->capacity ? (double)job->work / (double)job->capacity : 0;
}

/* The thread that feeds the device mostly sleeps, so it is not one of the context's. */
typedef struct {
    device_task *task;
    void *shared;
    arena scratch;
    tricl_status status;
    atomic_bool done;
} feeder;

static void *feed(void *argument) {
    feeder *self = argument;
    self->status = self->task(self->shared, &self->scratch);
    self->done = true;
    return NULL;
}

static tricl_status run_beside(tricl_context *context, feeder *self, team_task *on_cpu,
                               void *shared) {
    unsigned workers;
    TRY(team_start(context, &workers));
    pthread_t thread;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(&thread, NULL, feed, self) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started)
        return FAIL(context, TRICL_ERROR_MEMORY,
                    "out of memory or threads: none can start to feed the device");
    tricl_status status = team_run(context, workers, on_cpu, shared);
    while (!self->done) { /* only this thread reports progress */
        job_poll(context);
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    }
    pthread_join(thread, NULL);
    return status;
}

tricl_status device_job_run(device_job *job, device_task *on_device, void *for_device,
                            team_task *on_cpu, void *for_cpu) {
    tricl_context *context = job->context;
    feeder self = {.task = on_device, .shared = for_device, .scratch.context = context};
    tricl_status status = TRICL_OK;
    if (device_job_is_exclusive(job))
        feed(&self);
    else
        status = run_beside(context, &self, on_cpu, for_cpu);
    arena_destroy(&self.scratch);
    return self.status > status ? self.status : status;
}

tricl_status device_job_settle(device_job *job, tricl_status status) {
    if (!device_give_way(job->on, status))
        return status;
    job->setup_seconds = job->on->setup_seconds;
    job->on = NULL;
    return job_poll(job->context);
}
