/* Every export, used as intended. */
#include "test.h"
#include <math.h>

static void a_game_reads_back_as_built(void) {
    const uint8_t owners[] = {MPPG_EVEN, MPPG_ODD};
    const uint32_t priorities[] = {4294967295u, 2}, from[] = {1, 0}, to[] = {2, 1};
    const int64_t weights[] = {INT64_MIN, INT64_MAX};
    mppg_game *game;
    mppg_buffer *buffer;
    uint32_t number, numbers[3], targets[3];
    uint8_t players[3];
    int64_t read_weights[3];
    int32_t convention;
    OK(mppg_game_create(2, owners, priorities, &game));
    REQUIRE(mppg_game_add_vertex(game, MPPG_ODD, 7, &number) == MPPG_OK && number == 2);
    OK(mppg_game_add_edges(game, from, to, weights, 2));
    OK(mppg_game_add_edge(game, 2, 2, 5));
    REQUIRE(mppg_game_start(game, &number) == MPPG_OK && number == MPPG_NONE);
    OK(mppg_game_set_start(game, 1));
    OK(mppg_game_set_label(game, 1, "caf\xc3\xa9"));
    OK(mppg_game_set_convention(game, MPPG_MAX_EVEN));

    REQUIRE(mppg_game_vertex_count(game, &number) == MPPG_OK && number == 3);
    REQUIRE(mppg_game_edge_count(game, &number) == MPPG_OK && number == 3);
    REQUIRE(mppg_game_start(game, &number) == MPPG_OK && number == 1);
    REQUIRE(mppg_game_convention(game, &convention) == MPPG_OK && convention == MPPG_MAX_EVEN);
    REQUIRE(mppg_game_owners(game, players, 3) == MPPG_OK && memcmp(players, "\0\1\1", 3) == 0);
    REQUIRE(mppg_game_priorities(game, numbers, 3) == MPPG_OK && numbers[0] == 4294967295u && numbers[2] == 7);
    OK(mppg_game_edges(game, numbers, targets, read_weights, 3));
    REQUIRE(numbers[0] == 1 && targets[0] == 2 && read_weights[0] == INT64_MIN && read_weights[2] == 5);
    REQUIRE(mppg_game_label(game, 1, &buffer) == MPPG_OK && starts_with(buffer, "caf\xc3\xa9"));
    REQUIRE(mppg_game_write_memory(game, MPPG_FORMAT_CSV, &buffer) == MPPG_OK && starts_with(buffer, "from,to,"));
    REQUIRE(mppg_game_draw(game, NULL, &buffer) == MPPG_OK && starts_with(buffer, "digraph"));

    OK(mppg_game_write_file(game, MPPG_FORMAT_MPPG, "game.mppg.gz"));
    mppg_game_free(game);
    OK(mppg_game_read_file("game.mppg.gz", NULL, &game));
    OK(mppg_game_write_memory(game, MPPG_FORMAT_DETECT, &buffer));
    REQUIRE(starts_with(buffer, "mppg 3 max-even;\nstart 1;\n0 4294967295 0 1:9223372036854775807;\n"));
    mppg_game_free(game);
}

static void reading_follows_its_options(void) {
    const char *arcs = "p sp 2 3\na 1 1 4 9\na 1 2 0\na 2 2 1\n";
    mppg_options *options = new_options();
    mppg_game *game;
    mppg_solution *solution;
    uint32_t ids[2];
    OK(mppg_options_set_format(options, MPPG_FORMAT_DIMACS));
    OK(mppg_options_set_owner(options, MPPG_ODD));
    FAILS(mppg_game_read_memory(arcs, strlen(arcs), options, &game), PARSE, "<memory>:2: the fourth number is a transit time");
    OK(mppg_options_set_ignore_transit_times(options, 1));
    OK(mppg_game_read_memory(arcs, strlen(arcs), options, &game));
    REQUIRE(mppg_game_ids(game, ids, 2) == MPPG_OK && ids[0] == 1 && ids[1] == 2);
    REQUIRE(mppg_game_compute_values(game, NULL, &solution) == MPPG_OK && value_is(solution, 0, "1"));
    mppg_solution_free(solution);
    mppg_game_free(game);
    mppg_options_free(options);
}

static void every_algorithm_answers_alike(void) {
    mppg_game *game = parse(MEMORY_GAME);
    mppg_options *options = new_options();
    OK(mppg_options_set_threads(options, 2));
    OK(mppg_options_set_timeout(options, INFINITY));
    for (int32_t algorithm = MPPG_ALGORITHM_FAST; algorithm <= MPPG_ALGORITHM_EXHAUSTIVE; algorithm++) {
        mppg_solution *solution;
        mppg_value values[3];
        uint64_t scanned;
        OK(mppg_options_set_algorithm(options, algorithm));
        OK(mppg_options_set_strict(options, 0));
        OK(mppg_game_compute_values(game, options, &solution));
        OK(mppg_solution_values(solution, values, 3));
        REQUIRE(values[0].num == 1 && values[0].den == 1 && values[2].num == -1 && values[2].den == 0);
        REQUIRE(mppg_solution_statistic(solution, MPPG_STATISTIC_EDGES_SCANNED, &scanned) == MPPG_OK && scanned > 0);
        mppg_solution_free(solution);
        REQUIRE(mppg_game_solve_threshold(game, -3, -3, options, &solution) == MPPG_OK && winners_are(solution, "001"));
        OK(mppg_options_set_strict(options, 1));
        REQUIRE(mppg_game_solve_threshold(game, 1, 1, options, &solution) == MPPG_OK && winners_are(solution, "111"));
    }
    mppg_options_free(options);
    mppg_game_free(game);
}

static void a_solution_outlives_its_game_and_the_game_can_grow(void) {
    mppg_game *game = parse("mppg 2 min-even; 0 0 0 0:1; 1 0 1;");
    mppg_options *options = new_options();
    mppg_solution *looped, *lost, *extended;
    mppg_value values[2];
    char text[MPPG_VALUE_TEXT_SIZE];
    uint32_t count;
    int32_t kind;
    OK(mppg_options_set_dead_ends(options, MPPG_DEAD_ENDS_LOOP));
    OK(mppg_game_solve_threshold_text(game, "0.25", options, &looped));
    OK(mppg_game_add_edge(game, 0, 1, 0));
    OK(mppg_options_set_dead_ends(options, MPPG_DEAD_ENDS_LOSE));
    OK(mppg_game_compute_values(game, options, &lost));
    OK(mppg_game_add_edge(game, 1, 0, 7));
    OK(mppg_game_compute_values(game, NULL, &extended));
    mppg_game_free(game);
    mppg_options_free(options);

    REQUIRE(mppg_solution_kind(looped, &kind) == MPPG_OK && kind == MPPG_KIND_WINNERS);
    REQUIRE(mppg_solution_threshold_text(looped, text, sizeof text) == MPPG_OK && strcmp(text, "1/4") == 0);
    REQUIRE(mppg_solution_vertex_count(looped, &count) == MPPG_OK && count == 2 && winners_are(looped, "01"));
    REQUIRE(mppg_solution_values(lost, values, 2) == MPPG_OK && values[0].num == 1 && values[0].den == 0);
    REQUIRE(value_is(extended, 0, "7/2"));
    mppg_solution_free(lost);
    mppg_solution_free(extended);
}

static void the_building_blocks_ignore_priorities(void) {
    mppg_game *game = parse("mppg 4 min-even; 0 1 0 1:-3,3:0; 1 1 1 2:0; 2 1 0 2:0; 3 1 0 3:-1;");
    mppg_solution *solution;
    mppg_decremental *solver;
    mppg_value credits[4];
    uint8_t flags[4];
    uint32_t vertex = 2, removed[2];
    uint64_t lifts;
    size_t count;
    OK(mppg_game_compute_credits(game, NULL, &solution));
    OK(mppg_solution_credits(solution, credits, 4));
    REQUIRE(credits[0].num == 3 && credits[0].den == 1 && credits[1].num == 0 && value_is(solution, 3, "inf"));
    REQUIRE(mppg_game_winning_subset(game, 0, 1, NULL, flags, 4) == MPPG_OK && memcmp(flags, "\1\1\1\0", 4) == 0);

    OK(mppg_decremental_create(game, 0, 1, NULL, &solver));
    mppg_game_free(game);
    REQUIRE(mppg_decremental_winners(solver, flags, 4) == MPPG_OK && memcmp(flags, "\0\0\0\1", 4) == 0);
    REQUIRE(mppg_decremental_delete(solver, &vertex, 1, &count) == MPPG_OK && count == 2);
    REQUIRE(mppg_decremental_removed(solver, removed, 2) == MPPG_OK && removed[0] == 1 && removed[1] == 2);
    REQUIRE(mppg_decremental_winners(solver, flags, 4) == MPPG_OK && memcmp(flags, "\1\1\1\1", 4) == 0);
    REQUIRE(mppg_decremental_statistic(solver, MPPG_STATISTIC_LIFTS, &lifts) == MPPG_OK && lifts > 0);
    mppg_decremental_free(solver);
    mppg_solution_free(solution);
}

/* How often the controller takes edge 1, the way to the even priority, against Odd's best move. Frees it. */
static int visits(mppg_controller *controller, int steps) {
    int count = 0;
    while (steps-- > 0) {
        uint8_t turn;
        uint32_t vertex, edge = 2;
        OK(mppg_controller_vertex(controller, &vertex));
        REQUIRE(mppg_controller_turn(controller, &turn) == MPPG_OK && turn == vertex);
        OK(turn == MPPG_EVEN ? mppg_controller_choose(controller, &edge) : mppg_controller_observe(controller, edge));
        count += edge == 1;
    }
    mppg_controller_free(controller);
    return count;
}

static void strategies_play_and_explain(void) {
    mppg_game *game = parse(MEMORY_GAME);
    mppg_options *options = new_options();
    mppg_solution *solution;
    mppg_controller *optimal, *finite;
    mppg_witness *witness;
    uint32_t edges[3];
    size_t length;
    OK(mppg_options_set_strategies(options, 1));
    OK(mppg_game_compute_values(game, options, &solution));
    mppg_game_free(game);
    OK(mppg_solution_strategy(solution, MPPG_ODD, edges, 3));
    REQUIRE(edges[0] == MPPG_NONE && edges[1] == 2 && edges[2] == 4);
    FAILS(mppg_solution_strategy(solution, MPPG_EVEN, edges, 3), INVALID_ARGUMENT, "controller");
    OK(mppg_controller_create(solution, 0, &optimal));
    OK(mppg_controller_create_finite(solution, 0, 1, 2, &finite));
    OK(mppg_solution_witness(solution, 0, &witness));
    mppg_solution_free(solution);

    int rare = visits(optimal, 20000), steady = visits(finite, 20000);
    REQUIRE(100 < rare && rare < 300 && 1000 < steady && steady < 5000);
    REQUIRE(mppg_witness_length(witness, MPPG_WITNESS_PATH, &length) == MPPG_OK && length == 0);
    REQUIRE(mppg_witness_edges(witness, MPPG_WITNESS_CYCLE, edges, 1) == MPPG_OK && edges[0] == 0);
    REQUIRE(mppg_witness_edges(witness, MPPG_WITNESS_DETOUR, edges, 2) == MPPG_OK && edges[0] == 1 && edges[1] == 2);
    mppg_witness_free(witness);
    mppg_options_free(options);
}

static void certificates_travel_and_verify(void) {
    const char *foreign = "paritysol 1; 0 0 0; 1 1 1;";
    mppg_game *game = parse("parity 1; 0 2 0 0,1; 1 1 1 1;"), *other = parse("parity 1; 0 2 0 0,1; 1 3 1 1;");
    mppg_options *options = new_options();
    mppg_solution *solution;
    mppg_certificate *certificate;
    mppg_buffer *buffer;
    OK(mppg_options_set_strategies(options, 1));
    OK(mppg_game_solve_threshold(game, 0, 1, options, &solution));
    OK(mppg_solution_write_paritysol(solution, game, &buffer));
    REQUIRE(starts_with(buffer, "paritysol 1;\n0 0 0;\n1 1 1;\n"));
    OK(mppg_solution_certificate(solution, &certificate));
    mppg_solution_free(solution);
    REQUIRE(mppg_certificate_write_memory(certificate, &buffer) == MPPG_OK && starts_with(buffer, "mppg-certificate 1\n"));
    OK(mppg_certificate_write_file(certificate, "proof.cert"));
    mppg_certificate_free(certificate);

    OK(mppg_certificate_read_file("proof.cert", &certificate));
    REQUIRE(mppg_certificate_verify(certificate, game, NULL, &solution) == MPPG_OK && winners_are(solution, "01"));
    FAILS(mppg_certificate_verify(certificate, other, NULL, NULL), REJECTED, "another game");
    mppg_certificate_free(certificate);
    OK(mppg_certificate_read_memory(foreign, strlen(foreign), &certificate));
    OK(mppg_certificate_verify(certificate, game, NULL, NULL));
    mppg_certificate_free(certificate);
    mppg_options_free(options);
    mppg_game_free(other);
    mppg_game_free(game);
}

static void remember_progress(void *user_data, uint32_t solved, uint32_t total) {
    *(uint32_t *)user_data = 10 * solved + total;
}

static void a_cancelled_game_can_be_solved_again(void) {
    mppg_game *game = parse(MEMORY_GAME);
    mppg_options *options = new_options();
    mppg_cancel_token *token;
    mppg_solution *solution;
    uint32_t progress = 0;
    OK(mppg_cancel_token_create(&token));
    OK(mppg_options_set_cancel_token(options, token));
    OK(mppg_options_set_progress(options, remember_progress, &progress));
    OK(mppg_cancel_token_cancel(token));
    FAILS(mppg_game_solve_threshold(game, 0, 1, options, &solution), CANCELLED, "cancelled");
    OK(mppg_cancel_token_reset(token));
    mppg_cancel_token_free(token);
    REQUIRE(mppg_game_solve_threshold(game, 0, 1, options, &solution) == MPPG_OK && winners_are(solution, "001"));
    REQUIRE(progress == 33);
    mppg_options_free(options);
    mppg_game_free(game);
}

int main(void) {
    REQUIRE(strcmp(mppg_last_error(), "") == 0 && strchr(mppg_version(), '.'));
    REQUIRE(strcmp(mppg_status_name(MPPG_ERROR_PARSE), "MPPG_ERROR_PARSE") == 0);
    a_game_reads_back_as_built();
    reading_follows_its_options();
    every_algorithm_answers_alike();
    a_solution_outlives_its_game_and_the_game_can_grow();
    the_building_blocks_ignore_priorities();
    strategies_play_and_explain();
    certificates_travel_and_verify();
    a_cancelled_game_can_be_solved_again();
    return EXIT_SUCCESS;
}
