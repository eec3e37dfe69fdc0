/* Prints the values of a game, or its winners at threshold 0, as `mppg --format plain` does. */
#include "example.h"
#include <string.h>

int main(int argc, char **argv) {
    if (argc < 3 || (strcmp(argv[1], "values") != 0 && strcmp(argv[1], "solve") != 0)) {
        fprintf(stderr, "usage: %s values|solve FILE [error|loop|lose]\n", argv[0]);
        return EXIT_FAILURE;
    }
    mppg_options *options;
    check(mppg_options_create(&options));
    if (argc > 3 && strcmp(argv[3], "loop") == 0) check(mppg_options_set_dead_ends(options, MPPG_DEAD_ENDS_LOOP));
    if (argc > 3 && strcmp(argv[3], "lose") == 0) check(mppg_options_set_dead_ends(options, MPPG_DEAD_ENDS_LOSE));

    mppg_game *game;
    uint32_t count;
    check(mppg_game_read_file(argv[2], options, &game));
    check(mppg_game_vertex_count(game, &count));
    uint32_t *ids = allocate(count, sizeof *ids);
    check(mppg_game_ids(game, ids, count));

    mppg_solution *solution;
    if (strcmp(argv[1], "values") == 0) {
        check(mppg_game_compute_values(game, options, &solution));
        for (uint32_t vertex = 0; vertex < count; vertex++) {
            /* The text is exact even where a numerator needs more than 64 bits. */
            char value[MPPG_VALUE_TEXT_SIZE];
            check(mppg_solution_value_text(solution, vertex, value, sizeof value));
            printf("%lu %s\n", (unsigned long)ids[vertex], value);
        }
    } else {
        uint8_t *winners = allocate(count, sizeof *winners);
        check(mppg_game_solve_threshold(game, 0, 1, options, &solution));
        check(mppg_solution_winners(solution, winners, count));
        for (uint32_t vertex = 0; vertex < count; vertex++)
            printf("%lu %s\n", (unsigned long)ids[vertex], winners[vertex] == MPPG_EVEN ? "even" : "odd");
        free(winners);
    }
    free(ids);
    mppg_solution_free(solution);
    mppg_game_free(game);
    mppg_options_free(options);
    return EXIT_SUCCESS;
}
