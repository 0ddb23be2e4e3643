/* Seeded graphs against plain enumeration, by every method and on every vector path. */
#include "base/context.h"
#include "base/random.h"
#include "list/oracle.h"

static tricl_clique_options random_options(uint64_t *seed, uint32_t vertices, uint32_t *held) {
    tricl_clique_options options = {.kind = random_below(seed, 3), .containing = held};
    if (options.kind == TRICL_CLIQUES_OF_SIZE)
        options.clique_size = 1 + random_below(seed, 7);
    if (random_below(seed, 3) == 0)
        options.min_size = random_below(seed, 8);
    if (vertices && random_below(seed, 3) == 0)
        options.containing_count = 1 + random_below(seed, 3);
    for (size_t i = 0; i < options.containing_count; i++)
        held[i] = random_below(seed, vertices);
    return options;
}

static void next_path(tricl_context *context) {
    context->avoids_pext ^= context->isa == ISA_SCALAR;
    context->isa = context->isa == ISA_SCALAR ? isa_detect() : context->isa - 1;
}

Test(list, small_graphs_by_every_method) {
    tricl_context *context = sample_context(2);
    for (uint64_t round = 0, seed = 1; round < 1500; round++) {
        uint32_t vertices = round % 17, held[3];
        sample table = sample_random(vertices, random_below(&seed, 11) / 10.0, round);
        tricl_clique_options options = random_options(&seed, vertices, held);
        next_path(context);
        for (; options.method <= TRICL_METHOD_LEVELS; options.method++)
            check_listing(context, &table, options);
        sample_free(&table);
    }
    tricl_context_destroy(context);
}

Test(list, across_word_boundaries) {
    static const uint32_t sizes[] = {31, 63, 64, 65, 66, 127, 128, 129};
    tricl_context *context = sample_context(3);
    for (uint64_t round = 0, seed = 2; round < 64; round++) {
        uint32_t vertices = sizes[round % 8], held[3];
        sample table = sample_random(vertices, random_unit(&seed) * 36 / (vertices + 10), round);
        sample_plant(&table, random_below(&seed, 12), round);
        tricl_clique_options options = random_options(&seed, vertices, held);
        next_path(context);
        for (; options.method <= TRICL_METHOD_LEVELS; options.method++)
            check_listing(context, &table, options);
        sample_free(&table);
    }
    tricl_context_destroy(context);
}

/* Two sparse halves, nearly all joined to each other: roots with many members but few cliques. */
static sample wide_sample(uint32_t half, uint32_t apart, uint64_t seed) {
    sample table = sample_random(2 * half + apart, 1.0 / half, seed);
    for (uint32_t u = 0; u < half; u++)
        for (uint32_t v = half; v < 2 * half; v++)
            sample_set(&table, u, v, (u + v) % half != 0 || seed % 2);
    sample_plant(&table, 9, seed);
    for (uint32_t v = 1; v < 2 * half && seed % 3 == 0; v++)
        sample_set(&table, 0, v, true);
    return table;
}

Test(list, roots_with_many_members) {
    static const uint32_t halves[] = {62, 63, 64, 65, 66, 67, 127, 129};
    tricl_context *context = sample_context(3);
    for (uint64_t round = 0, seed = 3; round < 48; round++) {
        uint32_t held[3];
        sample table = wide_sample(halves[round % 8], (uint32_t)(round % 5 * 60), round);
        next_path(context);
        check_listing(context, &table, random_options(&seed, 60, held));
        sample_free(&table);
    }
    tricl_context_destroy(context);
}

Test(list, graphs_that_fall_into_parts) {
    tricl_context *context = sample_context(2);
    for (uint64_t round = 0, seed = 6; round < 120; round++) {
        uint32_t rest = round % 4 ? 0 : 70, vertices = rest + (rest ? 5 : 15), held[3];
        sample table = sample_random(vertices, rest ? 0.25 : 0.5, round);
        uint32_t parts[75] = {0};
        for (uint32_t v = rest; v < vertices; v++)
            parts[v] = 1 + random_below(&seed, 5);
        for (uint32_t u = 0; u < vertices; u++)
            for (uint32_t v = 0; v < u; v++)
                if (parts[u] != parts[v])
                    sample_set(&table, u, v, true);
        check_listing(context, &table, random_options(&seed, vertices, held));
        sample_free(&table);
    }
    tricl_context_destroy(context);
}

/* Long enough for walkers to run out of roots and share nodes. */
Test(list, dense_graphs_on_many_threads) {
    tricl_context *context = sample_context(7);
    sample table = sample_random(48, 0.8, 4), wide = sample_random(160, 0.47, 5);
    static const tricl_clique_options cases[] = {
        {0},
        {.min_size = 9},
        {.kind = TRICL_CLIQUES_MAXIMUM},
        {.kind = TRICL_CLIQUES_OF_SIZE, .clique_size = 4},
        {.kind = TRICL_CLIQUES_OF_SIZE, .clique_size = 8},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        next_path(context);
        check_listing(context, &table, cases[i]);
        check_listing(context, &wide, cases[i]);
    }
    sample_free(&table);
    sample_free(&wide);
    tricl_context_destroy(context);
}
