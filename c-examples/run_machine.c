/* Runs the machine in machine.h, from its table alone. Each argument is the opponent's next edge. */
#include "machine.h"
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    const struct machine_state *state = &machine_states[MACHINE_START];
    for (int given = 1; given < argc && state->count > 0;) {
        unsigned long place = 0;
        if (state->edge != MACHINE_NO_EDGE) {
            printf("at vertex %lu, take edge %lu\n", (unsigned long)state->vertex, (unsigned long)state->edge);
        } else if ((place = strtoul(argv[given++], NULL, 10)) >= state->count) {
            fprintf(stderr, "vertex %lu has no edge %lu\n", (unsigned long)state->vertex, place);
            return EXIT_FAILURE;
        }
        state = &machine_states[machine_next[state->first + place]];
    }
    return EXIT_SUCCESS;
}
