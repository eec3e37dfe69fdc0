/*
 * A refinement loop. A scheduler rests at vertex 0 and may run any of several plans, each with a gain.
 * An analysis that is too dear to run on all of them refutes plans one at a time. After each refutation the
 * decremental handle says whether the scheduler can still gain at least 1 per step, without solving anew.
 */
#include "example.h"

enum { PLANS = 4, VERTICES = 1 + 2 * PLANS };

int main(void) {
    const int64_t gains[PLANS] = {9, 6, 3, 2};
    uint8_t owners[VERTICES] = {MPPG_EVEN};
    const uint32_t priorities[VERTICES] = {0};
    for (uint32_t vertex = 1; vertex < VERTICES; vertex++) owners[vertex] = MPPG_ODD;

    mppg_game *game;
    check(mppg_game_create(VERTICES, owners, priorities, &game));
    for (uint32_t plan = 0; plan < PLANS; plan++) {
        const uint32_t begin = 1 + 2 * plan, end = begin + 1;
        check(mppg_game_add_edge(game, 0, begin, 0));
        check(mppg_game_add_edge(game, begin, end, gains[plan]));
        check(mppg_game_add_edge(game, end, 0, 0));
    }
    mppg_decremental *solver;
    check(mppg_decremental_create(game, 1, 1, NULL, &solver));
    mppg_game_free(game);

    uint8_t winners[VERTICES];
    check(mppg_decremental_winners(solver, winners, VERTICES));
    for (uint32_t plan = 0; plan < PLANS && winners[0] == MPPG_EVEN; plan++) {
        /* Deleting a plan's end also deletes its beginning, from which Odd can force the play there. */
        const uint32_t refuted = 2 + 2 * plan;
        size_t removed;
        check(mppg_decremental_delete(solver, &refuted, 1, &removed));
        check(mppg_decremental_winners(solver, winners, VERTICES));
        printf("plan %u refuted, %u vertices deleted: %s\n", (unsigned)plan, (unsigned)removed,
               winners[0] == MPPG_EVEN ? "still feasible" : "infeasible");
    }
    mppg_decremental_free(solver);
    return EXIT_SUCCESS;
}
