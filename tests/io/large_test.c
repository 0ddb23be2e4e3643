/* Files large enough for the fast loops, the sliding window and the limits. */
#include "base/context.h"
#include "base/random.h"
#include "io/outcome.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EDGES = 12000 };

typedef struct {
    const char *heading, *lead, *middle, *ending;
    bool declared;
} style;

static const style styles[] = {
    {"p edge", "e ", " ", "\n", true}, {"p edge", "e\t", "\t", " \r\n", true},
    {"p td", "", " ", "\n", true},     {NULL, "", " ", "\n", false},
    {NULL, "", ",", "\r\n", false},    {NULL, "", "\t", "\t0.5\n", false},
};

/* Every vertex is named at least once, so that an edge list has them all. */
static char *spell(style form, uint32_t vertices, uint32_t base, const uint32_t *ends,
                   size_t *size) {
    char *text;
    FILE *file = open_memstream(&text, size);
    if (form.declared)
        fprintf(file, "%s %u %u\n", form.heading, vertices, EDGES + vertices);
    for (uint32_t i = 0; i < EDGES + vertices; i++) {
        uint32_t u = i < EDGES ? ends[2 * i] : i - EDGES, v = i < EDGES ? ends[2 * i + 1] : u;
        fprintf(file, "%s%u%s%u%s%s", form.lead, u + base, form.middle, v + base, form.ending,
                i % 997 == 500 ? "# a remark\n\n" : "");
    }
    fclose(file);
    return text;
}

Test(large, every_vector_path_reads_what_was_written) {
    static const uint32_t bases[] = {0, 1, 99990, 9999990, 99999990, 999999990, 4294960000};
    static uint32_t ends[2 * EDGES];
    tricl_context *context = sample_context(1);
    tricl_graph *wanted, *got;
    ASSERT_OK(context, tricl_graph_create(context, &wanted));
    ASSERT_OK(context, tricl_graph_create(context, &got));
    for (uint64_t trial = 0, state = 1; trial < 42; trial++) {
        style form = styles[trial % 6];
        uint32_t vertices = trial / 6 % 2 ? 150 : 3000, base = form.declared ? 1 : bases[trial / 6];
        for (uint32_t i = 0; i < EDGES; i++) {
            bool sorted = trial / 12 % 2;
            ends[2 * i] = (sorted ? i / 90 : (uint32_t)random_next(&state)) % vertices;
            ends[2 * i + 1] = (sorted ? i % 90 + i / 90 : (uint32_t)random_next(&state)) % vertices;
        }
        ASSERT_OK(context, tricl_graph_set_edges(context, wanted, vertices, ends, EDGES));
        size_t size;
        char *text = spell(form, vertices, base, ends, &size), buffer[TRICL_NAME_BUFFER];
        for (int path = ISA_SCALAR; path <= (int)isa_detect(); path++) {
            context->isa = (isa_path)path;
            ASSERT_OK(context, tricl_graph_read_memory(context, got, text, size, NULL));
            assert_same_edges(wanted, got, isa_name(context->isa));
            cr_assert_eq(strtoul(tricl_graph_name(got, 0, buffer), NULL, 10), base);
        }
        free(text);
    }
    tricl_graph_destroy(wanted);
    tricl_graph_destroy(got);
    tricl_context_destroy(context);
}

/* Mostly plain names, and now and then a cell that the fast loop must leave to the general one. */
static char *spell_names(uint64_t trial, size_t *size) {
    static const char *const odd[] = {"\"q 1\"", "\"a\"\"b\"", "\"'=1\"", "(1)",
                                      "x\u00a0", " y",         "z ",      "\u3000w",
                                      "é",       "\u3042",     "it's",    "-4"};
    char *text, separator = ",\t ;"[trial % 4];
    FILE *file = open_memstream(&text, size);
    for (uint64_t line = 0, state = trial; line < 6000; line++) {
        bool header = line % 2500 == 0;
        if (trial / 4 % 2)
            fprintf(file, "%s%c", header ? "row" : "7", separator);
        for (int end = 0; end < 2; end++) {
            uint32_t pick = random_below(&state, 900);
            if (header || (line > 300 && pick < sizeof odd / sizeof *odd))
                fputs(!header ? odd[pick] : end ? "from" : "to", file);
            else
                fprintf(file, trial / 8 ? "\"v%u\"" : "1152921504606%u", pick);
            fputc(end ? '\n' : separator, file);
        }
    }
    fclose(file);
    return text;
}

Test(large, the_fast_loop_for_names_changes_nothing) {
    tricl_context *context = sample_context(1);
    tricl_graph *graphs[2];
    for (int slowly = 0; slowly < 2; slowly++)
        ASSERT_OK(context, tricl_graph_create(context, &graphs[slowly]));
    for (uint64_t trial = 0; trial < 16; trial++) {
        size_t size;
        char *text = spell_names(trial, &size), buffers[2][TRICL_NAME_BUFFER];
        for (int slowly = 0; slowly < 2; slowly++) {
            context->reads_slowly = slowly;
            ASSERT_OK(context, tricl_graph_read_memory(context, graphs[slowly], text, size, NULL));
        }
        assert_same_edges(graphs[0], graphs[1], "fast and slow");
        bool same = tricl_graph_vertices(graphs[0]) >= 900;
        for (uint32_t v = 0; v < tricl_graph_vertices(graphs[0]); v++)
            same &= !strcmp(tricl_graph_name(graphs[0], v, buffers[0]),
                            tricl_graph_name(graphs[1], v, buffers[1]));
        cr_assert(same, "trial %d", (int)trial);
        free(text);
    }
    tricl_graph_destroy(graphs[0]);
    tricl_graph_destroy(graphs[1]);
    tricl_context_destroy(context);
}

/* `first`, then `count` copies of `repeated`, then `last`. */
static outcome read_repeats(const char *first, const char *repeated, size_t count,
                            const char *last) {
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    fputs(first, file);
    for (size_t i = 0; i < count; i++)
        fputs(repeated, file);
    fputs(last, file);
    fclose(file);
    outcome got = outcome_of(text, size, (tricl_read_options){0});
    free(text);
    return got;
}

#define ASSERT_SAYS(got, words) cr_assert(strstr((got).said, words), "it said: %s", (got).said)

Test(large, a_fault_deep_in_a_run_of_equal_lines_has_its_own_line_number) {
    for (size_t lines = 20000; lines < 20002; lines++) {
        char where[40];
        snprintf(where, sizeof where, "line %zu: ", lines + 2);
        outcome got =
            read_repeats("p edge 50 1\n", "e 10 20\n", lines, "e 10 51\ne 10 20\ne 10 20\n");
        ASSERT_SAYS(got, where);
        ASSERT_SAYS(got, "vertex 51 in a graph of 50");
        got = read_repeats("p edge 50 1\n", "e 10 20\n", lines, "e 10 2:\ne 10 20\ne 10 20\n");
        ASSERT_SAYS(got, where);
        got = read_repeats("", "10 20\n", lines, "10 02\n10 20\n10 20\n");
        cr_assert_str_eq(got.graph, "10(20 02) 20 02");
    }
}

Test(large, long_comments_do_not_hide_the_format) {
    outcome got = read_repeats("", "c a long preamble\n", 5000, "p edge 3 1\ne 1 2\n");
    cr_assert_str_eq(got.graph, "1(2) 2 3");
    got = read_repeats("", "# a long preamble\n", 5000, "from;to\na;b\n");
    cr_assert_str_eq(got.graph, "a(b) b");
}

Test(large, a_longer_look_forgets_what_the_first_took_for_a_comment) {
    cr_assert_str_eq(read_repeats("#x y", "\n", 100000, "a #b\n").graph, "#x(y) y a(#b) #b");
}

Test(large, a_long_note_does_not_hide_the_separator) {
    outcome got = read_repeats("from,to,note\na,b,\"", "one of the many lines of a long note\n",
                               900, "\"\nb,c,\n");
    cr_assert_str_eq(got.graph, "a(b) b(c) c");
}

Test(large, lists_may_show_their_commas_late) {
    cr_assert_str_eq(read_repeats("", "1: 2\n", 300, "2: 3, 4\n").graph, "1(2) 2(3 4) 3 4");
}

Test(large, each_limit_holds_exactly_and_is_named) {
    cr_assert_eq(read_repeats("b a\na ", "x", TRICL_MAX_NAME_BYTES, "\n").status, TRICL_OK);
    outcome got = read_repeats("b a\na ", "x", TRICL_MAX_NAME_BYTES + 1, "\n");
    cr_assert_eq(got.status, TRICL_ERROR_LIMIT);
    ASSERT_SAYS(got, "line 2: a name of 4097 bytes is past the name limit");
    got = read_repeats("<graphml>", "<a>", TRICL_MAX_XML_DEPTH - 1, "");
    ASSERT_SAYS(got, "cut short");
    got = read_repeats("<graphml>", "<a>", TRICL_MAX_XML_DEPTH, "");
    cr_assert_eq(got.status, TRICL_ERROR_LIMIT);
    ASSERT_SAYS(got, "depth limit");
    got = read_repeats("p edge 500000001 0\n", "", 0, "");
    ASSERT_SAYS(got, "vertex limit");
    got = read_repeats("p edge 100000 2000000001\n", "", 0, "");
    ASSERT_SAYS(got, "edge limit");
}

Test(large, a_declared_size_is_refused_before_its_memory_is_taken) {
    static const char text[] = "p edge 400000000 1\ne 1 2\n";
    tricl_context *context = sample_context(1);
    tricl_graph *graph;
    tricl_context_set_memory_limit(context, 64 << 20);
    ASSERT_OK(context, tricl_graph_create(context, &graph));
    cr_assert_eq(tricl_graph_read_memory(context, graph, text, sizeof text - 1, NULL),
                 TRICL_ERROR_MEMORY);
    cr_assert(strstr(tricl_context_message(context), "memory limit"));
    cr_assert_gt(memory_available(context), 63 << 20);
    tricl_graph_destroy(graph);
    tricl_context_destroy(context);
}
