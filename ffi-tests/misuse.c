/* Misuse gets a status and a message, and changes nothing. ctypes_test.py passes NULL to every export. */
#include "test.h"
#include <math.h>

static void building_refuses_bad_input_and_keeps_the_game(void) {
    const uint8_t owners[] = {0, 2};
    const uint32_t zeros[] = {0, 0}, targets[] = {0, 9};
    const int64_t weights[] = {5, 5};
    mppg_game *game = NULL;
    mppg_solution *solution = NULL;
    uint32_t count;
    FAILS(mppg_game_create(2, owners, zeros, &game), INVALID_ARGUMENT, "vertex 1: 2 is not a valid owner");
    FAILS(mppg_game_create(2, NULL, zeros, &game), NULL_POINTER, "`owners`");
    FAILS(mppg_game_create(4000000000u, owners, zeros, &game), LIMIT, "1073741824");
    REQUIRE(game == NULL);

    OK(mppg_game_create(1, owners, zeros, &game));
    FAILS(mppg_game_compute_values(game, NULL, &solution), DEAD_END, "vertex 0 has no successor");
    REQUIRE(strstr(mppg_last_error(), "loop") && strstr(mppg_last_error(), "lose"));
    FAILS(mppg_game_add_edge(game, 0, 1, 0), INVALID_ARGUMENT, "vertex 1 does not exist");
    FAILS(mppg_game_add_edges(game, zeros, targets, weights, 2), INVALID_ARGUMENT, "entry 1: edge 0 -> 9");
    FAILS(mppg_game_add_edges(game, zeros, zeros, weights, SIZE_MAX), LIMIT, "edges");
    FAILS(mppg_game_add_vertex(game, 7, 0, &count), INVALID_ARGUMENT, "owner");
    FAILS(mppg_game_set_convention(game, 2), INVALID_ARGUMENT, "convention");
    FAILS(mppg_game_set_label(game, 0, "\xff"), INVALID_ARGUMENT, "UTF-8");
    FAILS(mppg_game_set_start(game, 1), INVALID_ARGUMENT, "vertex 1");
    REQUIRE(solution == NULL && mppg_game_edge_count(game, &count) == MPPG_OK && count == 0);

    OK(mppg_game_add_edge(game, 0, 0, 3));
    FAILS(mppg_game_solve_threshold(game, 1, 0, NULL, &solution), INVALID_ARGUMENT, "zero denominator");
    FAILS(mppg_game_solve_threshold_text(game, "three", NULL, &solution), INVALID_ARGUMENT, "not a number");
    FAILS(mppg_game_solve_threshold_text(game, "-inf", NULL, &solution), INVALID_ARGUMENT, "not finite");
    REQUIRE(mppg_game_solve_threshold(game, INT64_MIN, -1, NULL, &solution) == MPPG_OK && winners_are(solution, "1"));
    REQUIRE(mppg_game_compute_values(game, NULL, &solution) == MPPG_OK && value_is(solution, 0, "3"));
    mppg_solution_free(solution);
    mppg_game_free(game);
}

static void null_with_length_0_is_an_empty_array(void) {
    mppg_game *game;
    mppg_solution *solution;
    OK(mppg_game_create(0, NULL, NULL, &game));
    OK(mppg_game_add_edges(game, NULL, NULL, NULL, 0));
    OK(mppg_game_edges(game, NULL, NULL, NULL, 0));
    OK(mppg_game_compute_values(game, NULL, &solution));
    OK(mppg_solution_values(solution, NULL, 0));
    mppg_solution_free(solution);
    mppg_game_free(game);
    FAILS(mppg_game_read_memory(NULL, 0, NULL, &game), PARSE, "empty");
}

static void enums_are_validated(void) {
    mppg_options *options = new_options();
    FAILS(mppg_options_set_algorithm(options, 3), INVALID_ARGUMENT, "3 is not a valid algorithm");
    FAILS(mppg_options_set_dead_ends(options, -1), INVALID_ARGUMENT, "dead ends");
    FAILS(mppg_options_set_strict(options, 2), INVALID_ARGUMENT, "flag");
    FAILS(mppg_options_set_format(options, INT32_MAX), INVALID_ARGUMENT, "format");
    FAILS(mppg_options_set_owner(options, 2), INVALID_ARGUMENT, "owner");
    FAILS(mppg_options_set_timeout(options, -1), INVALID_ARGUMENT, "timeout");
    FAILS(mppg_options_set_timeout(options, NAN), INVALID_ARGUMENT, "timeout");
    REQUIRE(strcmp(mppg_status_name(-5), "MPPG_UNKNOWN_STATUS") == 0);
    mppg_options_free(options);
}

static void a_failed_read_leaves_the_buffer_alone(void) {
    mppg_game *game = parse("mppg 3 min-even; 0 0 0 0:1; 1 0 0 2:9223372036854775807; 2 0 1 1:9223372036854775806;");
    mppg_solution *solution;
    mppg_certificate *certificate;
    mppg_value values[3] = {{7, 7}};
    uint8_t bytes[3] = {7};
    uint32_t numbers[3] = {7};
    uint64_t statistic;
    char text[4] = "abc";
    OK(mppg_game_compute_values(game, NULL, &solution));
    FAILS(mppg_solution_values(solution, values, 3), OVERFLOW, "mppg_solution_value_text");
    REQUIRE(value_is(solution, 1, "18446744073709551613/2"));
    FAILS(mppg_solution_value_text(solution, 1, text, sizeof text), BUFFER_TOO_SMALL, "23 are needed");
    FAILS(mppg_solution_value_text(solution, 3, text, sizeof text), INVALID_ARGUMENT, "vertex 3");
    FAILS(mppg_solution_winners(solution, bytes, 3), INVALID_ARGUMENT, "no winners");
    FAILS(mppg_solution_statistic(solution, 5, &statistic), INVALID_ARGUMENT, "statistic");
    FAILS(mppg_solution_certificate(solution, &certificate), INVALID_ARGUMENT, "strategies option");
    FAILS(mppg_game_owners(game, bytes, 2), BUFFER_TOO_SMALL, "room for 2 entries, but 3");
    FAILS(mppg_game_winning_subset(game, 0, 1, NULL, bytes, 2), BUFFER_TOO_SMALL, "3 are needed");
    FAILS(mppg_game_edges(game, numbers, numbers, NULL, 3), NULL_POINTER, "`weights`");
    FAILS(mppg_game_priorities(game, (uint32_t *)((uintptr_t)numbers + 1), 3), INVALID_ARGUMENT, "aligned");
    REQUIRE(values[0].num == 7 && bytes[0] == 7 && numbers[0] == 7 && strcmp(text, "abc") == 0);
    mppg_solution_free(solution);
    mppg_game_free(game);
}

static void bad_files_name_the_place(void) {
    const char *truncated = "mppg 2 min-even;\n0 0 0 0:1;\n", *proof = "mppg-certificate 1\ngame 2";
    mppg_game *game = parse(MEMORY_GAME);
    mppg_certificate *certificate;
    FAILS(mppg_game_read_memory(truncated, strlen(truncated), NULL, &game), PARSE, "<memory>:1: the header says 2");
    FAILS(mppg_game_read_file("missing.mppg", NULL, &game), IO, "missing.mppg");
    FAILS(mppg_game_write_file(game, MPPG_FORMAT_MPPG, "missing/game.mppg"), IO, "missing/game.mppg");
    FAILS(mppg_game_write_file(game, MPPG_FORMAT_PGSOLVER, "game.pg"), INVALID_ARGUMENT, "no weights");
    FAILS(mppg_certificate_read_memory(proof, strlen(proof), &certificate), REJECTED, "truncated");
    mppg_game_free(game);
}

static void a_controller_refuses_moves_out_of_turn(void) {
    mppg_game *game = parse(MEMORY_GAME);
    mppg_options *options = new_options();
    mppg_solution *solution;
    mppg_controller *controller;
    uint32_t edge;
    OK(mppg_options_set_strategies(options, 1));
    OK(mppg_game_solve_threshold(game, 1, 1, options, &solution));
    FAILS(mppg_controller_create(solution, 2, &controller), INVALID_ARGUMENT, "no strategy from vertex 2");
    FAILS(mppg_controller_create_finite(solution, 0, 0, 1, &controller), INVALID_ARGUMENT, "positive");
    OK(mppg_controller_create(solution, 1, &controller));
    FAILS(mppg_controller_choose(controller, &edge), INVALID_ARGUMENT, "Odd moves at vertex 1");
    FAILS(mppg_controller_observe(controller, 0), INVALID_ARGUMENT, "does not leave vertex 1");
    OK(mppg_controller_observe(controller, 3));
    FAILS(mppg_controller_observe(controller, 0), INVALID_ARGUMENT, "Even moves at vertex 0");
    mppg_controller_free(controller);
    mppg_solution_free(solution);
    mppg_options_free(options);
    mppg_game_free(game);
}

int main(void) {
    building_refuses_bad_input_and_keeps_the_game();
    null_with_length_0_is_an_empty_array();
    enums_are_validated();
    a_failed_read_leaves_the_buffer_alone();
    bad_files_name_the_place();
    a_controller_refuses_moves_out_of_turn();
    return EXIT_SUCCESS;
}
