/* How the longer examples deal with failure: they say why, and stop. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <mppg.h>
#include <stdio.h>
#include <stdlib.h>

static inline void check(mppg_status status) {
    if (status != MPPG_OK) {
        fprintf(stderr, "%s: %s\n", mppg_status_name(status), mppg_last_error());
        exit(EXIT_FAILURE);
    }
}

static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) {
        perror("calloc");
        exit(EXIT_FAILURE);
    }
    return memory;
}

#endif
