/* The context's fields, and with them all of base/ that an algorithm needs. */
#ifndef BASE_CONTEXT_H
#define BASE_CONTEXT_H

#include "base/arena.h"
#include "base/isa.h"
#include "base/job.h"
#include "base/memory.h"
#include "base/status.h"
#include "base/team.h"

enum { MESSAGE_BYTES = 2048, MOST_ATTACHMENTS = 32 };

/* State that a higher folder keeps in the context between calls: a device, a result. One constant
 * of this type describes it, and that constant's address is its key. */
typedef struct {
    size_t size;
    void (*release)(void *state); /* frees what the state points to */
} attachment_kind;

struct tricl_context {
    unsigned threads;
    tricl_backend backend;
    int device;
    isa_path isa;
    bool avoids_pext;
    bool reads_slowly; /* for tests: without the readers' fast loops, which must change nothing */
    double time_limit;
    size_t memory_limit;
    tricl_progress_callback on_progress;
    tricl_warning_callback on_warning;
    void *progress_user, *warning_user;

    ledger *book;
    arena scratch;
    team *crew;
    struct {
        const attachment_kind *kind;
        void *state;
    } attachments[MOST_ATTACHMENTS];

    job_state job;
    atomic_bool cancelled;
    atomic_int failure;
    char message[MESSAGE_BYTES];
};

/* The default memory limit. */
size_t machine_memory(void);

/* Points the variable at the context's state of this kind, which is zeroed when first asked for. */
tricl_status context_attach(tricl_context *context, const attachment_kind *kind, void *variable);

#endif
