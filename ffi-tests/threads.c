/* Threads share a game, keep their own errors, cancel each other, and need little stack. */
#define _POSIX_C_SOURCE 200809L
#include "test.h"
#include <pthread.h>

enum { THREADS = 4, PRIORITIES = 100000 };

static void *solve_and_fail(void *game) {
    REQUIRE(strcmp(mppg_last_error(), "") == 0);
    for (int round = 0; round < 20; round++) {
        mppg_solution *solution;
        REQUIRE(mppg_game_compute_values(game, NULL, &solution) == MPPG_OK && value_is(solution, 0, "1"));
        mppg_solution_free(solution);
        FAILS(mppg_game_solve_threshold(game, 1, 0, NULL, &solution), INVALID_ARGUMENT, "denominator");
    }
    return NULL;
}

static void threads_share_a_game_but_not_their_errors(void) {
    mppg_game *game = parse(MEMORY_GAME);
    pthread_t threads[THREADS];
    FAILS(mppg_game_add_edge(game, 5, 5, 0), INVALID_ARGUMENT, "vertex 5");
    for (int i = 0; i < THREADS; i++) REQUIRE(pthread_create(&threads[i], NULL, solve_and_fail, game) == 0);
    for (int i = 0; i < THREADS; i++) REQUIRE(pthread_join(threads[i], NULL) == 0);
    REQUIRE(strstr(mppg_last_error(), "vertex 5") != NULL);
    mppg_game_free(game);
}

static void *cancel(void *token) {
    OK(mppg_cancel_token_cancel(token));
    return NULL;
}

/* The second report comes from deep inside the solver. */
static void cancel_from_another_thread(void *token, uint32_t solved, uint32_t total) {
    static int reports;
    pthread_t thread;
    if (++reports == 2 && solved < total)
        REQUIRE(pthread_create(&thread, NULL, cancel, token) == 0 && pthread_join(thread, NULL) == 0);
}

static void an_endless_solve_stops_for_a_token_or_a_timeout(void) {
    mppg_game *game = parse("mppg 2 min-even; 0 0 0 0:-1; 1 0 0 1:1000000000000000;");
    mppg_options *options = new_options();
    mppg_cancel_token *token;
    mppg_solution *solution;
    OK(mppg_cancel_token_create(&token));
    OK(mppg_options_set_algorithm(options, MPPG_ALGORITHM_PAPER));
    OK(mppg_options_set_cancel_token(options, token));
    OK(mppg_options_set_progress(options, cancel_from_another_thread, token));
    FAILS(mppg_game_solve_threshold(game, 0, 1, options, &solution), CANCELLED, "cancelled");
    OK(mppg_options_set_cancel_token(options, NULL));
    OK(mppg_options_set_timeout(options, 0.01));
    FAILS(mppg_game_solve_threshold(game, 0, 1, options, &solution), TIMEOUT, "timeout");
    REQUIRE(mppg_game_solve_threshold(game, 0, 1, NULL, &solution) == MPPG_OK && winners_are(solution, "10"));
    mppg_cancel_token_free(token);
    mppg_options_free(options);
    mppg_game_free(game);
}

/* Odd can go either way along a path of priorities, so no level of the recursion attracts another. */
static void *solve_deep_game(void *unused) {
    mppg_game *game;
    mppg_options *options = new_options();
    mppg_solution *solution;
    mppg_certificate *certificate;
    OK(mppg_game_create(0, NULL, NULL, &game));
    for (uint32_t priority = 0, vertex; priority < PRIORITIES; priority++)
        OK(mppg_game_add_vertex(game, priority % 2 ? MPPG_EVEN : MPPG_ODD, priority, &vertex));
    for (uint32_t vertex = 0; vertex < PRIORITIES; vertex++) {
        OK(mppg_game_add_edge(game, vertex, vertex % 2 && vertex + 1 < PRIORITIES ? vertex + 1 : vertex, 1));
        if (vertex > 0) OK(mppg_game_add_edge(game, vertex, vertex - 1, 2));
    }
    OK(mppg_options_set_strategies(options, 1));
    OK(mppg_game_compute_values(game, options, &solution));
    REQUIRE(value_is(solution, 0, "1") && value_is(solution, PRIORITIES / 2, "1"));
    OK(mppg_solution_certificate(solution, &certificate));
    OK(mppg_certificate_verify(certificate, game, NULL, NULL));
    mppg_certificate_free(certificate);
    mppg_solution_free(solution);
    mppg_options_free(options);
    mppg_game_free(game);
    return unused;
}

static void a_stack_of_256_kib_solves_100000_priorities(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    REQUIRE(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, 256 * 1024) == 0);
    REQUIRE(pthread_create(&thread, &attributes, solve_deep_game, NULL) == 0 && pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
}

int main(void) {
    threads_share_a_game_but_not_their_errors();
    an_endless_solve_stops_for_a_token_or_a_timeout();
    a_stack_of_256_kib_solves_100000_priorities();
    return EXIT_SUCCESS;
}
