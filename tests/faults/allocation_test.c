/* Each job runs once for every allocation that it makes, with that one failing. It must then give
 * the right answer or say that memory ran out, leave its context fit to do the job again, and leak
 * nothing. */
#include "faults/failing.h"
#include "support/samples.h"

#include <tricl/library.h>

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define STEP(call)                                                                                 \
    do {                                                                                           \
        tricl_status step_status = (call);                                                         \
        if (step_status != TRICL_OK)                                                               \
            return step_status;                                                                    \
    } while (0)

typedef struct {
    tricl_context *context;
    tricl_graph *graph;
    tricl_library *library;
    tricl_work *work;
    const char *path;
    unsigned variant;
    double answer; /* a sum of what the job found */
} trial;

typedef tricl_status job(trial *run);

static void assert_clean(const trial *run, tricl_status status, double wanted, long turn) {
    const char *message = run->context ? tricl_context_message(run->context) : "memory";
    cr_assert(status == TRICL_OK ? run->answer == wanted
                                 : status == TRICL_ERROR_MEMORY && strstr(message, "memory"),
              "%s variant %u, turn %ld: status %d, answer %g, not %g: %s",
              run->path ? run->path : "", run->variant, turn, status, run->answer, wanted, message);
}

static tricl_status attempt(trial *run, job *perform, unsigned threads, tricl_backend backend) {
    run->answer = 0;
    if (!run->context)
        STEP(tricl_context_create(&run->context));
    STEP(tricl_context_set_threads(run->context, threads));
    STEP(tricl_context_set_backend(run->context, backend, TRICL_ANY_DEVICE));
    if (!run->graph)
        STEP(tricl_graph_create(run->context, &run->graph));
    return perform(run);
}

/* The first turns are all tried. A search repeats the same few allocations after those, so later
 * turns are sampled. */
static void fail_in_turn(job *perform, trial start, unsigned threads, tricl_backend backend) {
    enum { ALL_TRIED = 400 };
    double wanted = 0;
    long turn = 0;
    for (bool struck = true; struck; turn += turn < ALL_TRIED ? 1 : turn / 16) {
        trial run = start;
        long blocks = failing_live_blocks();
        failing_arm(turn);
        tricl_status status = attempt(&run, perform, threads, backend);
        struck = failing_struck() || turn == 0;
        failing_arm(0);
        wanted = turn ? wanted : run.answer;
        assert_clean(&run, status, wanted, turn);
        cr_assert(status == TRICL_OK || (struck && turn));
        if (status != TRICL_OK && turn % 4 == 0) {
            ASSERT_OK(run.context, attempt(&run, perform, threads, backend));
            assert_clean(&run, TRICL_OK, wanted, turn);
        }
        tricl_work_destroy(run.work);
        tricl_library_destroy(run.library);
        tricl_graph_destroy(run.graph);
        tricl_context_destroy(run.context);
        cr_assert_eq(failing_live_blocks(), blocks, "variant %u, turn %ld leaks", run.variant,
                     turn);
    }
    cr_assert(wanted > 0 && turn > 4, "variant %u tested nothing", start.variant);
}

static void fail_variants(job *perform, unsigned variants, unsigned threads) {
    for (unsigned variant = 0; variant < variants; variant++)
        fail_in_turn(perform, (trial){.variant = variant}, threads, TRICL_BACKEND_CPU);
}

static tricl_status read_file(trial *run) {
    tricl_status status = tricl_graph_read(run->context, run->graph, run->path, NULL);
    run->answer = tricl_graph_vertices(run->graph) * 1000.0 + (double)tricl_graph_edges(run->graph);
    cr_assert(status == TRICL_OK || run->answer == 0, "%s is left half read", run->path);
    return status;
}

Test(allocation, reading_every_format) {
    glob_t files;
    cr_assert_eq(glob(TRICL_SOURCE_DIR "/tests/data/untidy/*", 0, NULL, &files), 0);
    cr_assert_eq(glob(TRICL_SOURCE_DIR "/tests/data/*/graph.clq.b", GLOB_APPEND, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++)
        if (!strstr(files.gl_pathv[i], "expected.tsv"))
            fail_in_turn(read_file, (trial){.path = files.gl_pathv[i]}, 1, TRICL_BACKEND_CPU);
    globfree(&files);
}

static const char *const texts[] = {
    ("<graphml><key id='k' attr.name='name'/><graph><node id='n0'><data key='k'>7</data></node>"
     "<edge source='n0' target='3'/></graph></graphml>"),
    ",X7,a.b,c,All\n7,0,1,1,2\na b,1,0,0,1\nc,1,0,0,1\n",
    "a\tb,c\nb\ta,c\nc\n",
    "4\n2 1 2\n1 2\n1 3\n0\n",
    "1 one\n2 two\n#\n1 2\n",
    "a b -> c\nc -> d e\n",
    "1 1 1 2 2 2 3 3 4\n2 3 2 3 1 3 4 1 3\n",
    "p edge 9000 2\ne 9000 1\ne 1 2\n",
};

static tricl_status read_text(trial *run) {
    const char *text = texts[run->variant];
    tricl_read_options options = {.size = sizeof options, .names = "name"};
    STEP(tricl_graph_read_memory(run->context, run->graph, text, strlen(text), &options));
    run->answer = tricl_graph_vertices(run->graph) * 1000.0 + (double)tricl_graph_edges(run->graph);
    return TRICL_OK;
}

Test(allocation, reading_rarer_forms) {
    fail_variants(read_text, sizeof texts / sizeof *texts, 1);
}

/* Dense, sparse, nearly complete, or small. */
static tricl_status make_graph(trial *run, unsigned kind) {
    static double weights[1500];
    STEP(kind == 0   ? tricl_generate_random(run->context, run->graph, 70, 0.6, 1)
         : kind == 1 ? tricl_generate_power_law(run->context, run->graph, 1500, 5000, 1)
         : kind == 2 ? tricl_generate_random(run->context, run->graph, 140, 0.015, 1)
                     : tricl_generate_random(run->context, run->graph, 14, 0.6, 1));
    if (kind == 2)
        STEP(tricl_graph_complement(run->context, run->graph));
    for (int v = 0; v < 1500; v++)
        weights[v] = 1 + v % 7;
    return tricl_graph_set_weights(run->context, run->graph, weights);
}

static bool count_bytes(const void *bytes, size_t count, void *user) {
    (void)bytes;
    ((trial *)user)->answer += (double)count;
    return true;
}

static tricl_status write_graph(trial *run) {
    tricl_write_options options = {sizeof options, (tricl_format)(run->variant + 1),
                                   run->variant % 2};
    STEP(make_graph(run, 3));
    return tricl_graph_write_stream(run->context, run->graph, count_bytes, run, &options);
}

Test(allocation, writing_every_format) {
    fail_variants(write_graph, TRICL_FORMAT_GRAPHML, 1);
}

static tricl_status solve(trial *run) {
    tricl_solve_options options = {.size = sizeof options,
                                   .weighted = run->variant / 3 == 1,
                                   .containing = &(uint32_t){0},
                                   .containing_count = run->variant / 3 == 2};
    const tricl_solution *found;
    STEP(make_graph(run, run->variant % 3));
    STEP(tricl_solve(run->context, run->graph, &options, &found));
    run->answer = found->weight * found->optimal;
    return TRICL_OK;
}

Test(allocation, solving) {
    fail_variants(solve, 9, 1);
    fail_variants(solve, 2, 3);
}

static double pause_often(tricl_work *work, void *pauses) {
    (void)work;
    return ++*(int *)pauses < 3 ? 1e-9 : -1;
}

static tricl_status stop_save_and_resume(trial *run) {
    tricl_solve_options options = {.size = sizeof options, .checkpoint = run->path};
    const tricl_solution *found;
    const void *bytes;
    size_t count;
    int pauses = 0;
    tricl_work_destroy(run->work);
    run->work = NULL;
    STEP(tricl_generate_random(run->context, run->graph, 130, 0.65, 1));
    STEP(tricl_work_create(run->context, run->graph, NULL, &run->work));
    tricl_status status = tricl_work_solve(run->context, run->work, pause_often, &pauses, &found);
    STEP(status == TRICL_STOPPED ? TRICL_OK : status);
    STEP(tricl_work_deal(run->context, run->work, 2, &bytes, &count));
    STEP(tricl_work_merge(run->context, run->work, bytes, count));
    STEP(tricl_work_save(run->context, run->work, run->path));
    STEP(tricl_solve(run->context, run->graph, &options, &found));
    run->answer = found->weight * found->optimal * found->resumed;
    return TRICL_OK;
}

Test(allocation, checkpoints) {
    char path[] = "/tmp/tricl-test-XXXXXX";
    close(mkstemp(path));
    fail_in_turn(stop_save_and_resume, (trial){.path = path}, 1, TRICL_BACKEND_CPU);
    unlink(path);
}

static bool count_triangle(const uint32_t vertices[3], void *user) {
    ((trial *)user)->answer += vertices[0];
    return true;
}

static tricl_status peel_and_report(trial *run) {
    bool small = run->variant == 3;
    tricl_peel_options peel = {sizeof peel, .trace = small, .weights = small, .all = small};
    tricl_triangle_options count = {sizeof count, true, true, true, true};
    tricl_report_options page = {.size = sizeof page};
    const tricl_info *info;
    const char *html;
    STEP(make_graph(run, run->variant));
    STEP(tricl_describe(run->context, run->graph, &info));
    STEP(tricl_peel(run->context, run->graph, &peel, &page.peeling));
    STEP(tricl_count_triangles(run->context, run->graph, &count, &page.triangles));
    run->answer = page.peeling->size + (double)page.triangles->count + info->degeneracy;
    if (!small)
        return TRICL_OK;
    STEP(tricl_report(run->context, run->graph, &page, &html));
    run->answer += strstr(html, "</html>") != NULL;
    return tricl_list_triangles(run->context, run->graph, count_triangle, run);
}

Test(allocation, peeling_and_reports) {
    fail_variants(peel_and_report, 2, 2);
    fail_in_turn(peel_and_report, (trial){.variant = 3}, 1, TRICL_BACKEND_CPU);
}

static bool count_clique(const uint32_t *vertices, uint32_t size, void *user) {
    ((trial *)user)->answer += size + vertices[0];
    return true;
}

static tricl_status list_cliques(trial *run) {
    unsigned variant = run->variant;
    tricl_clique_options options = {.size = sizeof options,
                                    .kind = (tricl_clique_kind)(variant < 3 ? variant : 0),
                                    .method = (tricl_clique_method)(variant > 3 ? variant - 3 : 0),
                                    .clique_size = variant == 2 ? 3 : 0};
    const tricl_clique_counts *counts;
    STEP(make_graph(run, variant == 3 ? 1 : 3));
    STEP(tricl_list_cliques(run->context, run->graph, &options, count_clique, run, &counts));
    run->answer *= counts->complete;
    return TRICL_OK;
}

Test(allocation, listing) {
    fail_variants(list_cliques, 6, 2);
}

static tricl_status solve_batch(trial *run) {
    const tricl_batch_solution *found;
    STEP(make_graph(run, 0));
    STEP(tricl_solve_batch(run->context, (const tricl_graph *[]){run->graph, run->graph}, 2, NULL,
                           &found));
    for (size_t i = 0; i < found->count; i++)
        run->answer += found->answers[i].size * found->answers[i].optimal;
    return TRICL_OK;
}

Test(allocation, batches) {
    fail_variants(solve_batch, 1, 2);
}

/* Only the host's allocations fail here; tests/device fails those of buffers. */
Test(allocation, solving_on_a_device) {
    for (unsigned variant = 0; variant < 4; variant++)
        fail_in_turn(solve, (trial){.variant = variant}, 1, TRICL_BACKEND_OPENCL);
    fail_in_turn(solve, (trial){0}, 2, TRICL_BACKEND_HYBRID);
    fail_in_turn(solve_batch, (trial){0}, 1, TRICL_BACKEND_OPENCL);
}

Test(allocation, peeling_on_a_device) {
    fail_in_turn(peel_and_report, (trial){.variant = 1}, 1, TRICL_BACKEND_OPENCL);
    fail_in_turn(peel_and_report, (trial){.variant = 3}, 1, TRICL_BACKEND_OPENCL);
}

static tricl_status match_molecules(trial *run) {
    static const uint32_t atoms[] = {6, 6, 6, 7, 6, 6, 8, 6}, orders[8] = {1, 2, 1, 1, 1, 2, 1, 1};
    static const uint32_t bonds[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0, 0, 6, 6, 7};
    tricl_molecule large = {sizeof large, 8, 8, atoms, bonds, orders, NULL};
    tricl_molecule small = {sizeof small, 6, 5, atoms + 1, bonds, orders, NULL};
    tricl_match_options options = {.size = sizeof options,
                                   .connected = run->variant == 1,
                                   .route =
                                       run->variant == 2 ? TRICL_ROUTE_PRODUCT : TRICL_ROUTE_AUTO};
    const tricl_match *match;
    const tricl_matches *matches;
    double similarities[4];
    STEP(tricl_common_substructure(run->context, &large, &small, &options, &match));
    run->answer = match->bonds * match->optimal;
    tricl_library_destroy(run->library);
    run->library = NULL;
    STEP(tricl_library_create(run->context, &run->library));
    STEP(tricl_library_add(run->context, run->library, &large));
    STEP(tricl_library_add(run->context, run->library, &small));
    STEP(tricl_library_search(run->context, run->library, &small, &options, NULL, &matches));
    run->answer += (double)matches->count;
    STEP(tricl_library_containing(run->context, run->library, &small, NULL, &matches));
    run->answer += (double)matches->count;
    STEP(tricl_library_matrix(run->context, run->library, &options, similarities));
    run->answer += similarities[1];
    return TRICL_OK;
}

Test(allocation, molecules) {
    fail_variants(match_molecules, 3, 2);
}
