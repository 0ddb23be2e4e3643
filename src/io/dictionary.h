/* Names, numbered in the order they were first seen. A zeroed struct is empty. */
#ifndef IO_DICTIONARY_H
#define IO_DICTIONARY_H

#include "base/context.h"
#include "io/span.h"

#define NO_NAME UINT32_MAX

typedef struct {
    uint32_t hash;
    uint32_t number; /* 1 + the name's; 0 in a free slot */
} dictionary_slot;

/* The arrays are heap blocks. */
typedef struct {
    uint32_t count;
    char *text;     /* each name and a NUL */
    size_t *starts; /* count + 1 */
    dictionary_slot *slots;
    size_t slot_count;
    uint64_t seed;
} dictionary;

/* The name's number, which is new if the name is. */
tricl_status dictionary_add(tricl_context *context, dictionary *names, span name, uint32_t *number);

/* The same for up to DICTIONARY_BATCH names, whose cache misses then overlap. */
enum { DICTIONARY_BATCH = 64 };
tricl_status dictionary_add_batch(tricl_context *context, dictionary *names, const span *batch,
                                  size_t count, uint32_t *numbers);

/* The name's number, or NO_NAME. */
uint32_t dictionary_find(const dictionary *names, span name);

static inline span dictionary_name(const dictionary *names, uint32_t number) {
    return (span){names->text + names->starts[number], names->text + names->starts[number + 1] - 1};
}

void dictionary_release(dictionary *names);

#endif
