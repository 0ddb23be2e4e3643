#include "base/team.h"

#include "base/context.h"

#include <sched.h>
#include <semaphore.h>
#include <signal.h>
#include <unistd.h>

/* Rounds of peeling follow each other within microseconds, far less than a wake-up costs, so a
 * thread yields this many times before it sleeps. */
enum { YIELDS_BEFORE_SLEEP = 100, STACK_BYTES = 8 << 20 };

typedef struct {
    team *crew;
    unsigned index;
    pthread_t thread;
    sem_t wake;
    tricl_status status;
    arena scratch;
    char cache_line_gap[64];
} member;

struct team {
    pid_t process; /* a forked child has this struct but not its threads */
    unsigned wanted, workers;
    team_task *task; /* null tells the threads to end */
    void *shared;
    sem_t finished;
    member members[]; /* members[0] stands for the caller and is unused */
};

static bool wait_briefly(sem_t *signal) {
    for (int i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (sem_trywait(signal) == 0)
            return true;
        sched_yield();
    }
    return false;
}

static void *serve(void *argument) {
    member *self = argument;
    team *crew = self->crew;
    for (;;) {
        if (!wait_briefly(&self->wake))
            while (sem_wait(&self->wake) != 0)
                continue;
        if (!crew->task)
            return NULL;
        self->status = crew->task(crew->shared, self->index);
        sem_post(&crew->finished);
    }
}

/* The caller keeps polling while it waits, as only its thread reports progress. */
static void await_one(tricl_context *context) {
    if (wait_briefly(&context->crew->finished))
        return;
    for (;;) {
        struct timespec until = nap_end();
        if (sem_timedwait(&context->crew->finished, &until) == 0)
            return;
        job_poll(context);
    }
}

/* Linux may queue a new thread behind its creator for milliseconds, though another core is idle.
 * Barring that one core for a moment moves it at once. */
static void move_off_this_core(pthread_t thread) {
    cpu_set_t allowed, others;
    int core = sched_getcpu();
    if (core < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    others = allowed;
    CPU_CLR(core, &others);
    if (CPU_COUNT(&others) && pthread_setaffinity_np(thread, sizeof others, &others) == 0)
        pthread_setaffinity_np(thread, sizeof allowed, &allowed);
}

/* Threads start with signals blocked, so that the program's handlers run on its own threads. */
static void spawn(tricl_context *context, team *crew) {
    sigset_t all, before;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (; crew->workers < crew->wanted; crew->workers++) {
        member *next = &crew->members[crew->workers];
        *next = (member){.crew = crew, .index = crew->workers, .scratch.context = context};
        sem_init(&next->wake, 0, 0);
        if (pthread_create(&next->thread, &attributes, serve, next) != 0)
            break;
        move_off_this_core(next->thread);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

tricl_status team_start(tricl_context *context, unsigned *workers) {
    *workers = 1;
    if (context->threads == 1)
        return TRICL_OK;
    if (context->crew && context->crew->process != getpid())
        team_destroy(context);
    if (!context->crew) {
        TRY(memory_reserve(context, &context->crew,
                           sizeof(team) + context->threads * sizeof(member), 1));
        team *crew = context->crew;
        *crew = (team){.process = getpid(), .wanted = context->threads, .workers = 1};
        sem_init(&crew->finished, 0, 0);
        spawn(context, crew);
        if (crew->workers < crew->wanted)
            status_warn(context, "the system allowed only %u of %u threads", crew->workers,
                        crew->wanted);
    }
    *workers = context->crew->workers;
    return TRICL_OK;
}

tricl_status team_run(tricl_context *context, unsigned workers, team_task *task, void *shared) {
    if (workers <= 1)
        return task(shared, 0);
    team *crew = context->crew;
    crew->task = task;
    crew->shared = shared;
    for (unsigned i = 1; i < workers; i++)
        sem_post(&crew->members[i].wake);
    tricl_status status = task(shared, 0);
    for (unsigned i = 1; i < workers; i++)
        await_one(context);
    for (unsigned i = 1; i < workers; i++)
        if (crew->members[i].status > status) /* an error outranks TRICL_STOPPED */
            status = crew->members[i].status;
    return status;
}

typedef struct {
    tricl_context *context;
    team_range_task *task;
    void *shared;
    size_t count, grain;
    atomic_size_t next;
} range_run;

static tricl_status take_pieces(void *shared, unsigned worker) {
    range_run *run = shared;
    for (size_t begin; (begin = atomic_fetch_add(&run->next, run->grain)) < run->count;) {
        size_t end = run->count - begin > run->grain ? begin + run->grain : run->count;
        TRY(job_poll(run->context));
        TRY(run->task(run->shared, worker, begin, end));
    }
    return TRICL_OK;
}

tricl_status team_for(tricl_context *context, size_t count, size_t grain, team_range_task *task,
                      void *shared) {
    if (count <= grain)
        return task(shared, 0, 0, count);
    unsigned workers;
    TRY(team_start(context, &workers));
    size_t pieces = (count + grain - 1) / grain;
    range_run run = {context, task, shared, count, grain, 0};
    return team_run(context, pieces < workers ? (unsigned)pieces : workers, take_pieces, &run);
}

arena *team_arena(tricl_context *context, unsigned worker) {
    return worker == 0 ? &context->scratch : &context->crew->members[worker].scratch;
}

void team_rewind(tricl_context *context) {
    for (unsigned i = 1; context->crew && i < context->crew->workers; i++)
        arena_rewind(&context->crew->members[i].scratch, (arena_mark){0});
}

void team_destroy(tricl_context *context) {
    team *crew = context->crew;
    if (!crew)
        return;
    bool running = crew->process == getpid();
    crew->task = NULL;
    for (unsigned i = 1; running && i < crew->workers; i++)
        sem_post(&crew->members[i].wake);
    for (unsigned i = 1; i < crew->workers; i++) {
        if (running)
            pthread_join(crew->members[i].thread, NULL);
        sem_destroy(&crew->members[i].wake);
        arena_destroy(&crew->members[i].scratch);
    }
    sem_destroy(&crew->finished);
    memory_free(crew);
    context->crew = NULL;
}
