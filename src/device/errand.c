#include "device/errand.h"

#include <semaphore.h>
#include <signal.h>

enum { STACK_BYTES = 16 << 20 };
static const double LONG_WAIT_SECONDS = 0.1;

struct errand {
    void (*task)(void *work);
    void *work;
    pthread_t thread;
    sem_t done;
};

static void *serve(void *argument) {
    struct errand *self = argument;
    self->task(self->work);
    sem_post(&self->done);
    return NULL;
}

/* The thread starts with the signals that stop a job blocked, so that they reach the caller. */
static bool spawn(struct errand *self) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t stopping, before;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGINT);
    sigaddset(&stopping, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stopping, &before);
    bool started = pthread_create(&self->thread, &attributes, serve, self) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static void dispose(struct errand *self) {
    sem_destroy(&self->done);
    memory_free(self);
}

tricl_status errand_run(device *on, void (*task)(void *work), void *work) {
    TRY(errand_await(on));
    double began = clock_seconds();
    struct errand *self = NULL;
    TRY(RESERVE(on->context, self, 1));
    *self = (struct errand){.task = task, .work = work};
    sem_init(&self->done, 0, 0);
    /* Oclgrind's check for uninitialised values crashes if a second thread runs a command. */
    if (!device_is_oclgrind(on) && spawn(self)) {
        on->unfinished = self;
        tricl_status status = errand_await(on);
        if (status == TRICL_STOPPED && clock_seconds() - began > LONG_WAIT_SECONDS)
            status_warn(on->context, "stopped while the kernels were being compiled, which takes "
                                     "some seconds the first time and is then kept on disk");
        return status;
    }
    dispose(self);
    task(work);
    return TRICL_OK;
}

tricl_status errand_await(device *on) {
    while (on->unfinished) {
        struct timespec until = nap_end();
        if (sem_timedwait(&on->unfinished->done, &until) == 0)
            errand_settle(on);
        else
            TRY(job_poll(on->context));
    }
    return TRICL_OK;
}

void errand_settle(device *on) {
    if (!on->unfinished)
        return;
    pthread_join(on->unfinished->thread, NULL);
    dispose(on->unfinished);
    on->unfinished = NULL;
}
