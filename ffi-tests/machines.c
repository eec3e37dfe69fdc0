/* Credits with parity, and machines. */
#include "test.h"

static mppg_machine *build(const mppg_game *game, int32_t aim, const char *amount) {
    mppg_goal *goal;
    mppg_machine *machine;
    OK(mppg_goal_create(aim, amount, &goal));
    OK(mppg_game_machine(game, 0, goal, NULL, &machine));
    mppg_goal_free(goal);
    return machine;
}

static int number_is(const mppg_machine *machine, int32_t which, const char *expected) {
    char text[MPPG_VALUE_TEXT_SIZE];
    OK(mppg_machine_number_text(machine, which, text, sizeof text));
    return strcmp(text, expected) == 0;
}

static void credits_have_certificates(void) {
    mppg_game *game = parse("mppg 2 min-even; 0 1 0 0:0,1:-2.5; 1 0 0 0:2.5;");
    mppg_options *options = new_options();
    mppg_solution *solution, *proved;
    mppg_certificate *certificate;
    int32_t kind;
    OK(mppg_options_set_strategies(options, 1));
    OK(mppg_game_compute_parity_credits(game, options, &solution));
    OK(mppg_solution_certificate(solution, &certificate));
    OK(mppg_certificate_verify(certificate, game, NULL, &proved));
    OK(mppg_solution_kind(proved, &kind));
    REQUIRE(kind == MPPG_KIND_PARITY_CREDITS && value_is(proved, 0, "5/2"));
    mppg_machine *machine = build(game, MPPG_GOAL_CREDIT, NULL);
    REQUIRE(number_is(machine, MPPG_MACHINE_CREDIT, "5/2"));
    mppg_machine_free(machine);
    mppg_solution_free(proved);
    mppg_certificate_free(certificate);
    mppg_solution_free(solution);
    mppg_options_free(options);
    mppg_game_free(game);
}

static void a_machine_is_a_table(void) {
    mppg_game *game = parse(MEMORY_GAME), *other = parse("mppg 2 min-even; 0 1 0 0:1,1:0; 1 0 1 0:0,0:-5;");
    mppg_machine *built = build(game, MPPG_GOAL_OPTIMAL, "0.5"), *machine;
    mppg_buffer *buffer;
    mppg_value number;
    uint32_t state, found;
    OK(mppg_machine_write_file(built, game, MPPG_MACHINE_FORMAT_JSON, "machine.json"));
    mppg_machine_free(built);
    OK(mppg_machine_read_file("machine.json", game, NULL, &machine));
    OK(mppg_machine_verify(machine, game, NULL));
    FAILS(mppg_machine_verify(machine, other, NULL), REJECTED, "worst case is -3/4, not 1/2");
    OK(mppg_machine_number(machine, MPPG_MACHINE_GUARANTEE, &number));
    REQUIRE(number.num == 1 && number.den == 2 && number_is(machine, MPPG_MACHINE_VALUE, "1"));
    REQUIRE(number_is(machine, MPPG_MACHINE_CREDIT, ""));
    FAILS(mppg_machine_number(machine, MPPG_MACHINE_CREDIT, &number), INVALID_ARGUMENT, "does not state");
    OK(mppg_machine_start(machine, &state));
    for (const char *vertex = "010001000"; *vertex; vertex++) {
        OK(mppg_machine_vertex(machine, state, &found));
        REQUIRE(found == (uint32_t)(*vertex - '0'));
        OK(mppg_machine_edge(machine, state, &found));
        REQUIRE((found == MPPG_NONE) == (*vertex == '1'));
        OK(mppg_machine_next(machine, state, 0, &state));
    }
    FAILS(mppg_machine_vertex(machine, 4, &found), INVALID_ARGUMENT, "state 4 does not exist");
    FAILS(mppg_machine_next(machine, 0, 1, &found), INVALID_ARGUMENT, "place 1");
    OK(mppg_machine_write_memory(machine, game, MPPG_MACHINE_FORMAT_DOT, &buffer));
    REQUIRE(starts_with(buffer, "digraph machine"));
    FAILS(mppg_machine_write_memory(machine, game, 3, &buffer), INVALID_ARGUMENT, "format");
    mppg_machine_free(machine);
    mppg_game_free(other);
    mppg_game_free(game);
}

static void refusals_say_why(void) {
    mppg_game *game = parse(MEMORY_GAME);
    mppg_machine *machine = NULL;
    mppg_goal *goal = NULL;
    FAILS(mppg_game_machine(game, 0, NULL, NULL, &machine), INFINITE_MEMORY, "epsilon");
    FAILS(mppg_game_machine(game, 3, NULL, NULL, &machine), INVALID_ARGUMENT, "vertex 3");
    FAILS(mppg_game_machine(NULL, 0, NULL, NULL, &machine), NULL_POINTER, "game");
    FAILS(mppg_goal_create(4, NULL, &goal), INVALID_ARGUMENT, "aim");
    FAILS(mppg_goal_create(MPPG_GOAL_ABOVE, "much", &goal), INVALID_ARGUMENT, "not a number");
    OK(mppg_goal_create(MPPG_GOAL_ABOVE, "1", &goal));
    FAILS(mppg_game_machine(game, 0, goal, NULL, &machine), INVALID_ARGUMENT, "its value is 1");
    FAILS(mppg_goal_set_player(goal, 2), INVALID_ARGUMENT, "2");
    FAILS(mppg_machine_read_memory("mppg", 4, game, NULL, &machine), PARSE, "machine begins");
    FAILS(mppg_machine_read_memory("{\"start\": 0,", 12, game, NULL, &machine), REJECTED, "truncated");
    REQUIRE(machine == NULL && strcmp(mppg_status_name(14), "MPPG_ERROR_INFINITE_MEMORY") == 0);
    mppg_goal_free(goal);
    mppg_goal_free(NULL);
    mppg_machine_free(NULL);
    mppg_game_free(game);
}

int main(void) {
    credits_have_certificates();
    a_machine_is_a_table();
    refusals_say_why();
    return 0;
}
