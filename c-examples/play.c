/* Checks the proof of a game's values, then lets Even's controller play from vertex 0 against random moves. */
#include "example.h"

enum { STEPS = 100000 };

static uint32_t random_edge(const uint32_t *from, uint32_t edge_count, uint32_t vertex) {
    uint32_t chosen = MPPG_NONE;
    int seen = 0;
    for (uint32_t edge = 0; edge < edge_count; edge++)
        if (from[edge] == vertex && rand() % ++seen == 0) chosen = edge;
    return chosen;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE\n", argv[0]);
        return EXIT_FAILURE;
    }
    mppg_game *game;
    mppg_options *options;
    mppg_solution *solution;
    mppg_certificate *certificate;
    check(mppg_game_read_file(argv[1], NULL, &game));
    check(mppg_options_create(&options));
    check(mppg_options_set_strategies(options, 1));
    check(mppg_game_compute_values(game, options, &solution));
    check(mppg_solution_certificate(solution, &certificate));
    check(mppg_certificate_verify(certificate, game, NULL, NULL));

    uint32_t edge_count;
    check(mppg_game_edge_count(game, &edge_count));
    uint32_t *from = allocate(edge_count, sizeof *from), *to = allocate(edge_count, sizeof *to);
    int64_t *weights = allocate(edge_count, sizeof *weights);
    check(mppg_game_edges(game, from, to, weights, edge_count));

    mppg_controller *controller;
    check(mppg_controller_create(solution, 0, &controller));
    double earned = 0;
    for (int step = 0; step < STEPS; step++) {
        uint8_t turn;
        uint32_t vertex, edge;
        check(mppg_controller_turn(controller, &turn));
        if (turn == MPPG_EVEN) {
            check(mppg_controller_choose(controller, &edge));
        } else {
            check(mppg_controller_vertex(controller, &vertex));
            edge = random_edge(from, edge_count, vertex);
            check(mppg_controller_observe(controller, edge));
        }
        earned += (double)weights[edge];
    }
    char value[MPPG_VALUE_TEXT_SIZE];
    check(mppg_solution_value_text(solution, 0, value, sizeof value));
    printf("guaranteed %s, earned %.2f\n", value, earned / STEPS);

    free(from);
    free(to);
    free(weights);
    mppg_controller_free(controller);
    mppg_certificate_free(certificate);
    mppg_solution_free(solution);
    mppg_options_free(options);
    mppg_game_free(game);
    return EXIT_SUCCESS;
}
