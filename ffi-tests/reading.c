/* Fractional weights, the choices and warnings of reading, and a certificate's question. */
#include "test.h"

static mppg_status read_with(const mppg_options *options, const char *text, mppg_game **game) {
    return mppg_game_read_memory(text, strlen(text), options, game);
}

static void weights_are_exact_fractions(void) {
    mppg_game *game = parse("mppg 2 min-even; 0 0 0; 1 0 0;");
    mppg_solution *solution;
    uint32_t from[3] = {1, 1}, to[3] = {0, 0};
    mppg_value weights[3] = {{2, 8}, {1, 0}};
    int64_t integers[3];
    OK(mppg_game_add_edge(game, 0, 0, -3));
    OK(mppg_game_add_edge_text(game, 0, 1, "0.1"));
    FAILS(mppg_game_add_edge_text(game, 0, 1, "a tenth"), INVALID_ARGUMENT, "not a number");
    FAILS(mppg_game_add_edge_text(game, 0, 1, "1e-19"), OVERFLOW, "round");
    FAILS(mppg_game_add_edge(game, 0, 1, INT64_MAX), OVERFLOW, "64 bits");
    FAILS(mppg_game_add_fractional_edges(game, from, to, weights, 2), INVALID_ARGUMENT, "entry 1");
    OK(mppg_game_add_fractional_edges(game, from, to, weights, 1));

    REQUIRE(mppg_game_denominator(game, integers) == MPPG_OK && integers[0] == 20);
    FAILS(mppg_game_edges(game, from, to, integers, 3), INVALID_ARGUMENT, "mppg_game_fractional_edges");
    OK(mppg_game_fractional_edges(game, from, to, weights, 3));
    REQUIRE(weights[0].num == -3 && weights[0].den == 1 && weights[2].num == 1 && weights[2].den == 4 && from[2] == 1);
    REQUIRE(mppg_game_edge(game, 1, from, to, weights) == MPPG_OK && to[0] == 1 && weights[0].den == 10);
    FAILS(mppg_game_edge(game, 3, from, to, weights), INVALID_ARGUMENT, "edge 3 does not exist");
    REQUIRE(mppg_game_compute_values(game, NULL, &solution) == MPPG_OK && value_is(solution, 0, "7/40"));
    mppg_solution_free(solution);
    mppg_game_free(game);

    game = parse("mppg 2 min-even; 0 0 0 1:1/9223372036854775807; 1 0 0 0:0;");
    REQUIRE(mppg_game_compute_values(game, NULL, &solution) == MPPG_OK && value_is(solution, 0, "1/18446744073709551614"));
    FAILS(mppg_solution_values(solution, weights, 3), OVERFLOW, "mppg_solution_value_text");
    mppg_solution_free(solution);
    mppg_game_free(game);
}

static void reading_takes_choices_and_gives_warnings(void) {
    const char *file = "digraph { 7 [side=1, rank2=3]; 7 -> 7 [cost=0.26, time=8] }";
    mppg_options *options = new_options();
    mppg_game *game;
    mppg_buffer *buffer;
    size_t count;
    OK(mppg_options_set_owner_from(options, "side"));
    FAILS(read_with(options, file, &game), PARSE, "--weight-from");
    OK(mppg_options_set_weight_from(options, "cost"));
    OK(mppg_options_set_priority_from(options, "rank2"));
    OK(mppg_options_set_convention(options, MPPG_MIN_EVEN));
    OK(mppg_options_set_keep_ids(options, 1));
    OK(mppg_options_set_round(options, 1));
    OK(read_with(options, file, &game));
    OK(mppg_game_write_memory(game, MPPG_FORMAT_MPPG, &buffer));
    REQUIRE(starts_with(buffer, "mppg 1 min-even;\n7 3 1 7:0.3;\n"));
    REQUIRE(mppg_game_warning_count(game, &count) == MPPG_OK && count == 1);
    OK(mppg_game_warning(game, 0, &buffer));
    REQUIRE(starts_with(buffer, "<memory>:1: the numbers under \"time\" are not used"));
    FAILS(mppg_game_warning(game, 1, &buffer), INVALID_ARGUMENT, "warning 1");
    mppg_game_free(game);
    mppg_options_free(options);
}

static void reading_obeys_the_timeout_and_the_token(void) {
    mppg_options *options = new_options();
    mppg_cancel_token *token;
    mppg_game *game;
    mppg_certificate *certificate;
    OK(mppg_options_set_timeout(options, 0));
    FAILS(read_with(options, MEMORY_GAME, &game), TIMEOUT, "<memory>");
    FAILS(mppg_certificate_read_memory_with("0 0;", 4, options, &certificate), TIMEOUT, "<memory>");
    OK(mppg_cancel_token_create(&token));
    OK(mppg_options_set_cancel_token(options, token));
    OK(mppg_cancel_token_cancel(token));
    FAILS(mppg_game_read_file("/dev/null", options, &game), CANCELLED, "/dev/null");
    FAILS(mppg_certificate_read_file_with("/dev/null", options, &certificate), CANCELLED, "/dev/null");
    mppg_cancel_token_free(token);
    mppg_options_free(options);
}

static void a_certificate_answers_the_callers_question(void) {
    mppg_game *game = parse("mppg 1 min-even; 0 1 1;");
    mppg_options *options = new_options();
    mppg_solution *solution;
    mppg_certificate *certificate;
    int32_t policy;
    OK(mppg_options_set_strategies(options, 1));
    OK(mppg_options_set_dead_ends(options, MPPG_DEAD_ENDS_LOSE));
    OK(mppg_game_solve_threshold(game, 5, 2, options, &solution));
    OK(mppg_solution_certificate(solution, &certificate));
    mppg_solution_free(solution);
    REQUIRE(mppg_certificate_dead_ends(certificate, &policy) == MPPG_OK && policy == MPPG_DEAD_ENDS_LOSE);
    REQUIRE(mppg_certificate_verify_threshold(certificate, game, "2.5", NULL, &solution) == MPPG_OK && winners_are(solution, "0"));
    OK(mppg_options_set_strict(options, 1));
    FAILS(mppg_certificate_verify_threshold(certificate, game, "2.5", options, NULL), REJECTED, "not above 5/2");
    OK(mppg_options_set_dead_ends(options, MPPG_DEAD_ENDS_ERROR));
    FAILS(mppg_certificate_verify(certificate, game, options, NULL), REJECTED, "lose, not error");
    mppg_certificate_free(certificate);

    OK(mppg_certificate_read_memory("0 0;", 4, &certificate));
    REQUIRE(mppg_certificate_dead_ends(certificate, &policy) == MPPG_OK && policy == MPPG_DEAD_ENDS_UNSTATED);
    mppg_certificate_free(certificate);
    mppg_options_free(options);
    mppg_game_free(game);
}

int main(void) {
    weights_are_exact_fractions();
    reading_takes_choices_and_gives_warnings();
    reading_obeys_the_timeout_and_the_token();
    a_certificate_answers_the_callers_question();
    return EXIT_SUCCESS;
}
