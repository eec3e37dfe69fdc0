/*
 * Times calls through the C ABI. Usage: calls GAME COUNT
 * Prints tiny games per second (of COUNT), and the seconds for one solve of GAME and for 1,000 deletions from it.
 */
#include "../c-examples/example.h"
#include <time.h>

enum { VERTICES = 10, DELETIONS = 1000, THRESHOLD = -10 };

static double seconds_since(clock_t start) { return (double)(clock() - start + 1) / CLOCKS_PER_SEC; }

static void solve_tiny_game(void) {
    uint8_t owners[VERTICES];
    uint32_t priorities[VERTICES];
    mppg_value values[VERTICES];
    mppg_game *game;
    mppg_solution *solution;
    for (int vertex = 0; vertex < VERTICES; vertex++) {
        owners[vertex] = rand() % 2;
        priorities[vertex] = rand() % 4;
    }
    check(mppg_game_create(VERTICES, owners, priorities, &game));
    for (uint32_t edge = 0; edge < 2 * VERTICES; edge++) check(mppg_game_add_edge(game, edge / 2, rand() % VERTICES, rand() % 201 - 100));
    check(mppg_game_compute_values(game, NULL, &solution));
    check(mppg_solution_values(solution, values, VERTICES));
    mppg_solution_free(solution);
    mppg_game_free(game);
}

int main(int argc, char **argv) {
    if (argc != 3) return EXIT_FAILURE;
    clock_t start = clock();
    for (int left = atoi(argv[2]); left > 0; left--) solve_tiny_game();
    printf("%f\n", atoi(argv[2]) / seconds_since(start));

    mppg_game *game;
    mppg_solution *solution;
    mppg_decremental *solver;
    uint32_t count;
    check(mppg_game_read_file(argv[1], NULL, &game));
    check(mppg_game_vertex_count(game, &count));
    start = clock();
    check(mppg_game_solve_threshold(game, THRESHOLD, 1, NULL, &solution));
    printf("%f\n", seconds_since(start));

    check(mppg_decremental_create(game, THRESHOLD, 1, NULL, &solver));
    start = clock();
    for (int deletion = 0; deletion < DELETIONS; deletion++) {
        const uint32_t vertex = (uint32_t)rand() % count;
        size_t removed;
        check(mppg_decremental_delete(solver, &vertex, 1, &removed));
    }
    printf("%f\n", seconds_since(start));
    mppg_decremental_free(solver);
    mppg_solution_free(solution);
    mppg_game_free(game);
    return EXIT_SUCCESS;
}
