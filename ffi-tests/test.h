/* Assertions and fixtures for the C tests. */
#ifndef TEST_H
#define TEST_H

#include <mppg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition, __FILE__, __LINE__)
#define OK(call) REQUIRE((call) == MPPG_OK)
/* The call must fail with this status, and with these words in its message. */
#define FAILS(call, status, words) REQUIRE((call) == MPPG_ERROR_##status && strstr(mppg_last_error(), words))

static inline void require(int holds, const char *condition, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", file, line, condition, mppg_last_error());
        exit(EXIT_FAILURE);
    }
}

static inline mppg_game *parse(const char *text) {
    mppg_game *game = NULL;
    OK(mppg_game_read_memory(text, strlen(text), NULL, &game));
    return game;
}

static inline mppg_options *new_options(void) {
    mppg_options *options = NULL;
    OK(mppg_options_create(&options));
    return options;
}

/* Whether the buffer's text starts with `prefix`. Frees the buffer. */
static inline int starts_with(mppg_buffer *buffer, const char *prefix) {
    const char *text;
    size_t size;
    OK(mppg_buffer_data(buffer, &text));
    OK(mppg_buffer_size(buffer, &size));
    int found = size == strlen(text) && strncmp(text, prefix, strlen(prefix)) == 0;
    mppg_buffer_free(buffer);
    return found;
}

static inline int value_is(const mppg_solution *solution, uint32_t vertex, const char *expected) {
    char text[MPPG_VALUE_TEXT_SIZE];
    OK(mppg_solution_value_text(solution, vertex, text, sizeof text));
    return strcmp(text, expected) == 0;
}

/* Whether the winners are as `expected` has them, like "001". Frees the solution. */
static inline int winners_are(mppg_solution *solution, const char *expected) {
    uint8_t winners[16];
    OK(mppg_solution_winners(solution, winners, strlen(expected)));
    mppg_solution_free(solution);
    for (size_t vertex = 0; expected[vertex]; vertex++)
        if (winners[vertex] != expected[vertex] - '0') return 0;
    return 1;
}

/* Vertex 0 is worth 1, but only with infinite memory. Vertex 2 is worth minus infinity. */
#define MEMORY_GAME "mppg 3 min-even; 0 1 0 0:1,1:0; 1 0 1 0:0,0:5; 2 1 1 2:7,0:0;"

#endif
