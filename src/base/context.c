#include "base/context.h"

#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *tricl_version(void) {
    return TRICL_VERSION_TEXT;
}

static unsigned usable_cores(void) {
    cpu_set_t allowed;
    long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : cores > TRICL_MAX_THREADS ? TRICL_MAX_THREADS : (unsigned)cores;
}

size_t machine_memory(void) {
    long pages = sysconf(_SC_PHYS_PAGES), page_bytes = sysconf(_SC_PAGESIZE);
    return pages > 0 && page_bytes > 0 ? (size_t)pages * (size_t)page_bytes : SIZE_MAX / 2;
}

tricl_status tricl_context_create(tricl_context **context) {
    *context = NULL;
    isa_path widest = isa_detect(), cap = widest;
    const char *cap_name = getenv("TRICL_ISA");
    if (cap_name && *cap_name && !isa_parse(cap_name, &cap))
        return TRICL_ERROR_ARGUMENT;

    tricl_context *made = calloc(1, sizeof *made);
    ledger *book = ledger_create();
    if (!made || !book) {
        free(made);
        ledger_release(book);
        return TRICL_ERROR_MEMORY;
    }
    made->threads = usable_cores();
    made->device = TRICL_ANY_DEVICE;
    made->isa = cap < widest ? cap : widest;
    made->avoids_pext = isa_has_slow_pext();
    made->time_limit = INFINITY;
    made->memory_limit = machine_memory();
    made->book = book;
    made->scratch.context = made;
    *context = made;
    return TRICL_OK;
}

void tricl_context_destroy(tricl_context *context) {
    if (!context)
        return;
    team_destroy(context);
    for (int i = MOST_ATTACHMENTS - 1; i >= 0; i--)
        if (context->attachments[i].kind) {
            context->attachments[i].kind->release(context->attachments[i].state);
            memory_free(context->attachments[i].state);
        }
    arena_destroy(&context->scratch);
    ledger_release(context->book);
    free(context);
}

tricl_status context_attach(tricl_context *context, const attachment_kind *kind, void *variable) {
    for (int i = 0; i < MOST_ATTACHMENTS; i++) {
        if (!context->attachments[i].kind) {
            TRY(memory_reserve(context, &context->attachments[i].state, 1, kind->size));
            memset(context->attachments[i].state, 0, kind->size);
            context->attachments[i].kind = kind;
        }
        if (context->attachments[i].kind == kind) {
            memcpy(variable, &context->attachments[i].state, sizeof(void *));
            return TRICL_OK;
        }
    }
    return FAIL(context, TRICL_ERROR_LIMIT, "the context holds too many kinds of state");
}

const char *tricl_context_message(const tricl_context *context) {
    return context->message;
}

tricl_status tricl_context_set_threads(tricl_context *context, unsigned threads) {
    status_clear(context);
    if (threads > TRICL_MAX_THREADS)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "%u threads is past the limit of %d", threads,
                    TRICL_MAX_THREADS);
    if (threads == 0)
        threads = usable_cores();
    if (threads != context->threads)
        team_destroy(context);
    context->threads = threads;
    return TRICL_OK;
}

unsigned tricl_context_threads(const tricl_context *context) {
    return context->threads;
}

tricl_status tricl_context_set_backend(tricl_context *context, tricl_backend backend, int device) {
    status_clear(context);
    if ((unsigned)backend > TRICL_BACKEND_HYBRID)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "there is no back end %d", (int)backend);
    if (device < TRICL_ANY_DEVICE)
        return FAIL(context, TRICL_ERROR_ARGUMENT, "there is no device %d", device);
    context->backend = backend;
    context->device = device;
    return TRICL_OK;
}

tricl_status tricl_context_set_time_limit(tricl_context *context, double seconds) {
    status_clear(context);
    if (!(seconds >= 0))
        return FAIL(context, TRICL_ERROR_ARGUMENT, "a time limit cannot be %g seconds", seconds);
    context->time_limit = seconds;
    return TRICL_OK;
}

void tricl_context_set_memory_limit(tricl_context *context, size_t bytes) {
    context->memory_limit = bytes ? bytes : machine_memory();
}

void tricl_context_on_progress(tricl_context *context, tricl_progress_callback callback,
                               void *user) {
    context->on_progress = callback;
    context->progress_user = user;
}

void tricl_context_on_warning(tricl_context *context, tricl_warning_callback callback, void *user) {
    context->on_warning = callback;
    context->warning_user = user;
}

void tricl_context_cancel(tricl_context *context, bool cancelled) {
    atomic_store(&context->cancelled, cancelled);
}

const char *tricl_context_isa(const tricl_context *context) {
    return isa_name(context->isa);
}
