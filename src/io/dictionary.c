#include "io/dictionary.h"

#include "base/random.h"
#include "graph/build.h"

/* The last eight bytes are loaded at once, even where they overlap the eight before. */
static uint32_t hash_name(uint64_t seed, span name) {
    uint64_t state = seed + span_length(name), piece = 0;
    if (span_length(name) < sizeof piece) {
        for (; !span_empty(name); name.start++)
            piece = piece << 8 | (unsigned char)*name.start;
    } else {
        piece = load_little_endian(name.end - sizeof piece);
        for (; span_length(name) > sizeof piece; name.start += sizeof piece)
            state = random_next(&state) ^ load_little_endian(name.start);
    }
    state = random_next(&state) ^ piece;
    return (uint32_t)random_next(&state);
}

/* The slot that holds the name, or the free one where it belongs. */
static dictionary_slot *probe(const dictionary *names, span name, uint32_t hash) {
    for (size_t i = hash;; i++) {
        dictionary_slot *slot = &names->slots[i & (names->slot_count - 1)];
        if (!slot->number ||
            (slot->hash == hash && span_same(dictionary_name(names, slot->number - 1), name)))
            return slot;
    }
}

static tricl_status move_slots(tricl_context *context, const dictionary *names,
                               dictionary_slot *slots, size_t count) {
    TRY(zero_in_steps(context, slots, count * sizeof *slots));
    for (size_t i = 0; i < names->slot_count; i++) {
        TRY(job_poll_at(context, i));
        if (!names->slots[i].number)
            continue;
        size_t at = names->slots[i].hash & (count - 1);
        while (slots[at].number)
            at = (at + 1) & (count - 1);
        slots[at] = names->slots[i];
    }
    return TRICL_OK;
}

static tricl_status double_slots(tricl_context *context, dictionary *names) {
    size_t count = names->slot_count ? 2 * names->slot_count : 256;
    dictionary_slot *slots = NULL;
    TRY(RESERVE(context, slots, count));
    tricl_status status = move_slots(context, names, slots, count);
    memory_free(names->slots);
    names->slots = slots;
    names->slot_count = count;
    if (names->count == 0) /* so that no file can be made in advance to collide */
        names->seed = (uintptr_t)slots ^ (uint64_t)(context->job.began * 1e9);
    return status;
}

static tricl_status add_hashed(tricl_context *context, dictionary *names, span name, uint32_t hash,
                               uint32_t *number) {
    dictionary_slot *slot = probe(names, name, hash);
    if (!slot->number) {
        size_t start = names->count ? names->starts[names->count] : 0, length = span_length(name);
        TRY(graph_check_size(context, (uint64_t)names->count + 1, 0));
        TRY(GROW(context, names->text, start + length + 1));
        TRY(GROW(context, names->starts, (size_t)names->count + 2));
        memcpy(names->text + start, name.start, length);
        names->text[start + length] = '\0';
        names->starts[names->count++] = start;
        names->starts[names->count] = start + length + 1;
        *slot = (dictionary_slot){hash, names->count};
    }
    *number = slot->number - 1;
    return TRICL_OK;
}

tricl_status dictionary_add(tricl_context *context, dictionary *names, span name,
                            uint32_t *number) {
    if (2 * (size_t)names->count >= names->slot_count)
        TRY(double_slots(context, names));
    return add_hashed(context, names, name, hash_name(names->seed, name), number);
}

/* A name is found through its slot, its start and its text, so each is fetched in a pass of its
 * own. */
tricl_status dictionary_add_batch(tricl_context *context, dictionary *names, const span *batch,
                                  size_t count, uint32_t *numbers) {
    uint32_t hashes[DICTIONARY_BATCH];
    if (2 * (names->count + count) > names->slot_count)
        TRY(double_slots(context, names));
    size_t mask = names->slot_count - 1;
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_name(names->seed, batch[i]);
        __builtin_prefetch(&names->slots[hashes[i] & mask]);
    }
    for (size_t i = 0; i < count; i++) {
        size_t at = hashes[i] & mask;
        while (names->slots[at].number && names->slots[at].hash != hashes[i])
            at = (at + 1) & mask;
        if ((numbers[i] = names->slots[at].number - 1) != NO_NAME)
            __builtin_prefetch(&names->starts[numbers[i]]);
    }
    for (size_t i = 0; i < count; i++)
        if (numbers[i] != NO_NAME) {
            span likely = dictionary_name(names, numbers[i]);
            __builtin_prefetch(likely.start);
            __builtin_prefetch(likely.end);
        }
    for (size_t i = 0; i < count; i++)
        if (numbers[i] == NO_NAME || !span_same(dictionary_name(names, numbers[i]), batch[i]))
            TRY(add_hashed(context, names, batch[i], hashes[i], &numbers[i]));
    return TRICL_OK;
}

uint32_t dictionary_find(const dictionary *names, span name) {
    return names->count ? probe(names, name, hash_name(names->seed, name))->number - 1 : NO_NAME;
}

void dictionary_release(dictionary *names) {
    memory_free(names->text);
    memory_free(names->starts);
    memory_free(names->slots);
    *names = (dictionary){0};
}
