/* Every export of mppg_synthesis.h, used well and badly. */
#include "test.h"
#include <mppg_synthesis.h>

#define HEAD "HOA: v1 Start: 0 AP: 2 \"r\" \"g\" controllable-AP: 1 "
/* Each request must be granted some time. Grants can be as rare as one likes, but never absent. */
static const char EVENTUALLY[] = HEAD "Acceptance: 1 Inf(0) Odd: 1 --BODY-- State: 0 {0} [!0|1] 0 [0&!1] 1 "
                                      "State: 1 [1] 0 [!1] 1 --END--";
static const char RENT[] = HEAD "Acceptance: 0 t --BODY-- State: 0 [t] 0 <-0.5> --END--";
static const char NEVER[] = "aag 1 1 0 1 0\n2\n0\no0 g\n";

static int is(mppg_value value, int64_t num, int64_t den) { return value.num == num && value.den == den; }

static mppg_specification *weighted(void) {
    mppg_specification *specification;
    OK(mppg_specification_read_memory(EVENTUALLY, strlen(EVENTUALLY), NULL, &specification));
    OK(mppg_specification_add_weight(specification, "g", "-1"));
    OK(mppg_specification_add_monitor_memory(specification, RENT, strlen(RENT), NULL));
    return specification;
}

static void specifications(void) {
    FILE *file = fopen("rent.hoa", "w");
    REQUIRE(file && fputs(RENT, file) >= 0 && fclose(file) == 0);
    mppg_specification *specification = NULL;
    FAILS(mppg_specification_read_file("none.hoa", NULL, &specification), IO, "none.hoa");
    FAILS(mppg_specification_read_memory(RENT, 20, NULL, &specification), PARSE, "<memory>:1:");
    OK(mppg_specification_read_file("rent.hoa", NULL, &specification));
    OK(mppg_specification_add_monitor_file(specification, "rent.hoa", NULL));
    FAILS(mppg_specification_add_weight(specification, "x", "1"), INVALID_ARGUMENT, "no proposition");
    FAILS(mppg_specification_add_weight(specification, "g", NULL), NULL_POINTER, "weight");
    const char *names[] = {"r", "g", NULL};
    FAILS(mppg_specification_set_outputs(specification, names, 3), NULL_POINTER, "names");
    OK(mppg_specification_set_outputs(specification, names, 2));
    size_t count;
    OK(mppg_specification_name_count(specification, MPPG_OUTPUTS, &count));
    REQUIRE(count == 2);
    mppg_buffer *buffer;
    OK(mppg_specification_name(specification, MPPG_OUTPUTS, 1, &buffer));
    REQUIRE(starts_with(buffer, "g"));
    FAILS(mppg_specification_name(specification, MPPG_INPUTS, 0, &buffer), INVALID_ARGUMENT, "name 0");
    FAILS(mppg_specification_name_count(specification, 2, &count), INVALID_ARGUMENT, "side");

    mppg_value value;
    char text[MPPG_VALUE_TEXT_SIZE];
    OK(mppg_specification_value(specification, NULL, &value));
    OK(mppg_specification_value_text(specification, NULL, text, sizeof text));
    REQUIRE(is(value, -1, 1) && strcmp(text, "-1") == 0);
    FAILS(mppg_specification_value_text(specification, NULL, text, 5), BUFFER_TOO_SMALL, "room");
    mppg_game *game;
    mppg_solution *solution;
    OK(mppg_specification_game(specification, NULL, &game));
    OK(mppg_game_compute_values(game, NULL, &solution));
    REQUIRE(value_is(solution, 0, "-1"));
    mppg_solution_free(solution);
    mppg_game_free(game);

    mppg_options *options = new_options();
    OK(mppg_options_set_timeout(options, 0));
    FAILS(mppg_specification_value(specification, options, &value), TIMEOUT, "timeout");
    mppg_options_free(options);
    OK(mppg_specification_set_max_memory(specification, 0));
    FAILS(mppg_specification_value(specification, NULL, &value), LIMIT, "0 MiB");
    mppg_specification_free(specification);
    mppg_specification_free(NULL);
}

static void controllers(void) {
    mppg_specification *specification = weighted();
    size_t count;
    mppg_buffer *buffer;
    OK(mppg_specification_warning_count(specification, &count));
    OK(mppg_specification_warning(specification, 0, &buffer));
    REQUIRE(count == 1 && starts_with(buffer, "<memory>:1: the header item \"Odd\""));

    mppg_mealy *mealy = NULL;
    FAILS(mppg_specification_synthesize(specification, "0", NULL, &mealy), INFINITE_MEMORY, "-1/2");
    FAILS(mppg_specification_synthesize(specification, "x", NULL, &mealy), INVALID_ARGUMENT, "not a number");
    OK(mppg_specification_synthesize(specification, "0.25", NULL, &mealy));
    mppg_value value, guarantee;
    char texts[2][MPPG_VALUE_TEXT_SIZE];
    OK(mppg_mealy_value(mealy, &value));
    OK(mppg_mealy_guarantee(mealy, &guarantee));
    OK(mppg_mealy_value_text(mealy, texts[0], sizeof texts[0]));
    OK(mppg_mealy_guarantee_text(mealy, texts[1], sizeof texts[1]));
    REQUIRE(is(value, -1, 2) && is(guarantee, -3, 4) && !strcmp(texts[0], "-1/2") && !strcmp(texts[1], "-3/4"));

    uint32_t states, state = 0, grants = 0;
    uint8_t request = 1, grant;
    OK(mppg_mealy_state_count(mealy, &states));
    for (int step = 0; step < 400; step++) {
        OK(mppg_mealy_step(mealy, state, &request, 1, &grant, 1, &state));
        grants += grant;
    }
    REQUIRE(grants == 100);
    FAILS(mppg_mealy_step(mealy, states, &request, 1, &grant, 1, &state), INVALID_ARGUMENT, "does not exist");
    FAILS(mppg_mealy_step(mealy, 0, NULL, 0, &grant, 1, &state), INVALID_ARGUMENT, "1 inputs");
    FAILS(mppg_mealy_step(mealy, 0, &request, 1, NULL, 0, &state), BUFFER_TOO_SMALL, "outputs");
    request = 2;
    FAILS(mppg_mealy_step(mealy, 0, &request, 1, &grant, 1, &state), INVALID_ARGUMENT, "neither 0 nor 1");

    OK(mppg_mealy_write_memory(mealy, MPPG_MEALY_DOT, NULL, &buffer));
    REQUIRE(starts_with(buffer, "digraph"));
    FAILS(mppg_mealy_write_memory(mealy, 4, NULL, &buffer), INVALID_ARGUMENT, "format");
    for (int32_t format = MPPG_MEALY_AIGER; format <= MPPG_MEALY_HOA; format++) {
        mppg_evaluation *evaluation;
        OK(mppg_mealy_write_file(mealy, format, "controller", NULL));
        OK(mppg_specification_evaluate_file(specification, "controller", NULL, &evaluation));
        OK(mppg_evaluation_value(evaluation, &value));
        REQUIRE(is(value, -3, 4));
        FAILS(mppg_evaluation_violation(evaluation, &buffer), INVALID_ARGUMENT, "correct");
        mppg_evaluation_free(evaluation);
    }

    mppg_mealy *other = mealy;
    OK(mppg_specification_set_max_states(specification, 10));
    FAILS(mppg_specification_synthesize(specification, NULL, NULL, &other), LIMIT, "10 states");
    OK(mppg_specification_set_outputs(specification, NULL, 0));
    OK(mppg_specification_synthesize(specification, NULL, NULL, &other));
    REQUIRE(other == NULL);
    mppg_specification_free(specification);
    mppg_mealy_free(mealy);
}

static void violations(void) {
    mppg_specification *specification = weighted();
    mppg_evaluation *evaluation;
    OK(mppg_specification_evaluate_memory(specification, NEVER, strlen(NEVER), NULL, &evaluation));
    mppg_specification_free(specification);
    char text[MPPG_VALUE_TEXT_SIZE];
    size_t warnings, prefix, cycle, count;
    OK(mppg_evaluation_value_text(evaluation, text, sizeof text));
    OK(mppg_evaluation_warning_count(evaluation, &warnings));
    OK(mppg_evaluation_prefix_length(evaluation, &prefix));
    OK(mppg_evaluation_cycle_length(evaluation, &cycle));
    REQUIRE(strcmp(text, "-inf") == 0 && warnings == 1 && prefix == 1 && cycle == 1);
    mppg_buffer *buffer;
    OK(mppg_evaluation_warning(evaluation, 0, &buffer));
    REQUIRE(starts_with(buffer, "<controller>: the inputs have no names"));
    OK(mppg_evaluation_violation(evaluation, &buffer));
    REQUIRE(starts_with(buffer, "<memory> does not accept this run:\n"));
    uint8_t request, grant;
    OK(mppg_evaluation_step(evaluation, 0, MPPG_INPUTS, &request, 1, &count));
    OK(mppg_evaluation_step(evaluation, 1, MPPG_OUTPUTS, &grant, 1, &count));
    REQUIRE(request == 1 && grant == 0 && count == 1);
    FAILS(mppg_evaluation_step(evaluation, 2, MPPG_INPUTS, &request, 1, &count), INVALID_ARGUMENT, "step 2");
    mppg_evaluation_free(evaluation);
}

int main(void) {
    specifications();
    controllers();
    violations();
    return 0;
}
