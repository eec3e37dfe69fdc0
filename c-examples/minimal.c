#include <mppg.h>
#include <stdio.h>

int main(void) {
    const uint8_t owners[] = {MPPG_EVEN, MPPG_ODD};
    const uint32_t priorities[] = {1, 0};
    mppg_game *game = NULL;
    mppg_solution *solution = NULL;
    mppg_value values[2];

    int failed = mppg_game_create(2, owners, priorities, &game)
        || mppg_game_add_edge(game, 0, 1, 3)
        || mppg_game_add_edge(game, 1, 0, -2)
        || mppg_game_add_edge(game, 1, 1, 4)
        || mppg_game_compute_values(game, NULL, &solution)
        || mppg_solution_values(solution, values, 2);
    if (failed)
        fprintf(stderr, "%s\n", mppg_last_error());
    else
        printf("vertex 0 is worth %lld/%lld\n", (long long)values[0].num, (long long)values[0].den);

    mppg_solution_free(solution);
    mppg_game_free(game);
    return failed;
}
