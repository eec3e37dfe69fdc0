/* Builds a server for examples/two_clients.ehoa, and runs it while both clients keep asking. */
#include "example.h"
#include <mppg_synthesis.h>

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s two_clients.ehoa\n", argv[0]);
        return EXIT_FAILURE;
    }
    mppg_specification *specification;
    check(mppg_specification_read_file(argv[1], NULL, &specification));
    check(mppg_specification_add_weight(specification, "w1", "-1"));
    check(mppg_specification_add_weight(specification, "w2", "-2"));

    mppg_mealy *server;
    check(mppg_specification_synthesize(specification, "1/10", NULL, &server));
    mppg_specification_free(specification);
    if (!server) {
        puts("unrealizable");
        return EXIT_SUCCESS;
    }
    char guarantee[MPPG_VALUE_TEXT_SIZE];
    check(mppg_mealy_guarantee_text(server, guarantee, sizeof guarantee));
    printf("guarantee %s\ngrants:", guarantee);

    const uint8_t requests[2] = {1, 1};
    uint8_t outputs[4]; /* g1, g2, w1, w2 */
    uint32_t state = 0;
    for (int step = 0; step < 24; step++) {
        check(mppg_mealy_step(server, state, requests, 2, outputs, 4, &state));
        printf(" %c", outputs[0] ? '1' : outputs[1] ? '2' : '-');
    }
    putchar('\n');
    mppg_mealy_free(server);
    return EXIT_SUCCESS;
}
