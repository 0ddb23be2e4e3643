#include "faults/failing.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/context.h"

static atomic_long countdown, live_blocks;
static atomic_bool struck;

void failing_arm(long turn) {
    countdown = turn;
    struck = false;
}

bool failing_struck(void) {
    return struck;
}

long failing_live_blocks(void) {
    return live_blocks;
}

static bool fails(void) {
    if (atomic_fetch_sub(&countdown, 1) != 1)
        return false;
    errno = ENOMEM;
    struck = true;
    return true;
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    return block;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
char *__real_strdup(const char *text), *__wrap_strdup(const char *text);
void __real_free(void *block), __wrap_free(void *block);
__typeof__(pthread_create) __real_pthread_create, __wrap_pthread_create;
__typeof__(arena_take) __real_arena_take, __wrap_arena_take;

void *__wrap_malloc(size_t size) {
    return fails() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
    if (fails())
        return NULL;
    return block ? __real_realloc(block, size) : counted(__real_realloc(NULL, size));
}

char *__wrap_strdup(const char *text) {
    return fails() ? NULL : counted(__real_strdup(text));
}

void __wrap_free(void *block) {
    live_blocks -= block != NULL;
    __real_free(block);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument) {
    return fails() ? EAGAIN : __real_pthread_create(thread, attributes, start, argument);
}

tricl_status __wrap_arena_take(arena *scratch, void *variable, size_t count, size_t size,
                               bool zeroed) {
    if (fails())
        return FAIL(scratch->context, TRICL_ERROR_MEMORY, "out of memory: refused by the test");
    return __real_arena_take(scratch, variable, count, size, zeroed);
}
// NOLINTEND(bugprone-reserved-identifier)

/* For the command, which tests/cli/test_faults.py runs with TRICL_FAILING_TURN set. */
static void report(void) {
    fprintf(stderr, "struck %d live %ld\n", failing_struck(), failing_live_blocks());
}

__attribute__((constructor)) static void arm_from_environment(void) {
    const char *turn = getenv("TRICL_FAILING_TURN");
    if (turn) {
        failing_arm(strtol(turn, NULL, 10));
        atexit(report);
    }
}
