/*
 * Runs a command and appends its wall time and peak memory to standard error. Usage: measure SECONDS COMMAND...
 * A child inherits its parent's peak, so the parent has to be small. The command is killed after SECONDS.
 */
#define _DEFAULT_SOURCE
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static pid_t child;
static volatile sig_atomic_t timed_out;

static void expire(int number) {
    timed_out = number;
    kill(child, SIGKILL);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv) {
    if (argc < 3) return EXIT_FAILURE;
    const double start = now();
    child = fork();
    if (child == 0) {
        execv(argv[2], argv + 2);
        perror(argv[2]);
        _exit(127);
    }
    int status;
    struct rusage usage;
    if (child < 0) return EXIT_FAILURE;
    signal(SIGALRM, expire);
    alarm((unsigned)atoi(argv[1]));
    if (wait4(child, &status, 0, &usage) < 0) return EXIT_FAILURE;
    alarm(0);
    fprintf(stderr, "\nmeasured %f %ld %d\n", now() - start, usage.ru_maxrss * 1024, timed_out != 0);
    /* Synthesis tools exit with 10 or 20 for their two answers. */
    const int answered = WIFEXITED(status) && (WEXITSTATUS(status) == 10 || WEXITSTATUS(status) == 20);
    return status == 0 || answered || timed_out ? EXIT_SUCCESS : EXIT_FAILURE;
}
