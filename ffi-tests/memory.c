/* Under a limit on memory that rises step by step, each call fails cleanly until it succeeds. Linux only. */
#define _POSIX_C_SOURCE 200809L
#include "test.h"
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

enum { VERTICES = 40000, STEP = 300 * 1024 };

static mppg_game *game;
static mppg_options *options;
static mppg_solution *solution;
static mppg_buffer *buffer;
static mppg_certificate *certificate;

static rlim_t address_space(void) {
    unsigned long pages;
    FILE *status = fopen("/proc/self/statm", "r");
    REQUIRE(status && fscanf(status, "%lu", &pages) == 1);
    fclose(status);
    return (rlim_t)pages * (rlim_t)sysconf(_SC_PAGESIZE);
}

static void squeeze(mppg_status (*call)(void)) {
    struct rlimit original, limit;
    mppg_status status = MPPG_ERROR_OUT_OF_MEMORY;
    int attempts = 0;
    REQUIRE(getrlimit(RLIMIT_AS, &original) == 0);
    for (limit = original; status == MPPG_ERROR_OUT_OF_MEMORY; attempts++) {
        limit.rlim_cur = address_space() + (rlim_t)attempts * STEP;
        REQUIRE(setrlimit(RLIMIT_AS, &limit) == 0);
        status = call();
        REQUIRE(setrlimit(RLIMIT_AS, &original) == 0);
    }
    REQUIRE(status == MPPG_OK && attempts > 1 && strstr(mppg_last_error(), "out of memory"));
}

static mppg_status write_game(void) { return mppg_game_write_memory(game, MPPG_FORMAT_MPPG, &buffer); }
static mppg_status solve(void) { return mppg_game_compute_values(game, options, &solution); }
static mppg_status verify(void) { return mppg_certificate_verify(certificate, game, NULL, NULL); }

static mppg_status read_game(void) {
    const char *text;
    OK(mppg_buffer_data(buffer, &text));
    return mppg_game_read_memory(text, strlen(text), NULL, &game);
}

int main(void) {
    /* Large blocks come from the system each time, and small ones from a reserve, as in a host that is low on memory. */
    REQUIRE(mallopt(M_MMAP_THRESHOLD, 32 * 1024) && mallopt(M_MMAP_MAX, 1 << 20));
    options = new_options();
    OK(mppg_options_set_strategies(options, 1));
    OK(mppg_game_create(0, NULL, NULL, &game));
    for (uint32_t i = 0, vertex; i < VERTICES; i++) OK(mppg_game_add_vertex(game, i % 2, i % 3, &vertex));
    for (uint32_t i = 0; i < VERTICES; i++) {
        OK(mppg_game_add_edge(game, i, 0, 2));
        OK(mppg_game_add_edge(game, i, i / 2, i % 5));
    }
    squeeze(write_game);
    mppg_game_free(game);
    squeeze(read_game);
    squeeze(solve);
    REQUIRE(value_is(solution, VERTICES - 1, "2"));
    OK(mppg_solution_certificate(solution, &certificate));
    squeeze(verify);
    return EXIT_SUCCESS;
}
