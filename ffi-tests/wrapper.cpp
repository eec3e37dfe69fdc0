// The C++ header.
#include "test.h"
#include <mppg.hpp>
#include <sstream>

using mppg::Player;
using mppg::Value;

template <class Call> static bool throws(mppg_status status, const char *words, Call call) {
    try {
        call();
    } catch (const mppg::Error &error) {
        return error.status() == status && strstr(error.what(), words);
    }
    return false;
}

static void values_compare_exactly_and_print() {
    const std::int64_t most = INT64_MAX;
    const std::vector<Value> ascending = {
        Value::negative_infinity(), INT64_MIN, Value(7, -2), Value(-1, most), 0, Value(1, 3), Value(2, 5),
        Value(most - 2, most - 1), Value(most - 1, most), 1, most, Value::infinity()};
    for (std::size_t i = 0; i < ascending.size(); ++i)
        for (std::size_t j = 0; j < ascending.size(); ++j) {
            const Value a = ascending[i], b = ascending[j];
            REQUIRE((a < b) == (i < j) && (a == b) == (i == j) && (a >= b) == (i >= j) && (a != b) == (a > b || b > a));
        }
    std::ostringstream text;
    text << Value(14, -4) << ' ' << Value(0, -9) << ' ' << Value(INT64_MIN, 2) << ' ' << Value::negative_infinity();
    REQUIRE(text.str() == "-7/2 0 -4611686018427387904 -inf");
    REQUIRE(throws(MPPG_ERROR_INVALID_ARGUMENT, "denominator", [] { Value(1, 0); }));
    REQUIRE(throws(MPPG_ERROR_OVERFLOW, "64 bits", [] { Value(INT64_MIN, -1); }));
    static_assert(!std::is_constructible_v<Value, double>);
}

static void a_game_is_built_saved_and_solved() {
    mppg::Game game;
    const auto work = game.add_vertex(Player::even, 1), rest = game.add_vertex(Player::odd, 2);
    game.add_edge(work, rest, -3);
    REQUIRE(game.add_edge(rest, work, 4) == 1);
    game.set_label(work, "work");
    game.set_convention(mppg::Convention::max_even);
    REQUIRE(throws(MPPG_ERROR_INVALID_ARGUMENT, "vertex 9", [&] { game.add_edge(work, 9); }));
    game.save("game.mppg");

    const mppg::Game copy = mppg::Game::read("game.mppg");
    REQUIRE(copy.to_string() == game.to_string() && copy.label(work) == "work" && copy.edges()[1].weight == 4);
    REQUIRE(copy.owners()[rest] == Player::odd && copy.priorities()[rest] == 2);
    REQUIRE(copy.compute_values(mppg::Options().algorithm(mppg::Algorithm::paper).threads(2)).values()[work] == Value(1, 2));
    REQUIRE(copy.solve_threshold({1, 2}).winners()[work] == Player::even);
    REQUIRE(copy.solve_threshold({1, 2}, mppg::Options().strict()).winners()[work] == Player::odd);
    REQUIRE(copy.compute_credits().credits()[work] == 3 && copy.winning_subset(0)[work]);

    mppg::Decremental solver(copy, 0, mppg::Options().dead_ends(mppg::DeadEnds::loop));
    REQUIRE(solver.winners()[work] == Player::even && solver.remove({rest}).size() == 2);
}

static void strategies_and_certificates_work() {
    const auto game = mppg::Game::parse(MEMORY_GAME);
    game.compute_values(mppg::Options().strategies()).certificate().save("proof.cert");
    const auto certificate = mppg::Certificate::parse(mppg::Certificate::read("proof.cert").to_string());
    const auto solution = game.verify(certificate, mppg::Options().strategies());
    REQUIRE(solution.value_text(2) == "-inf" && solution.strategy(Player::odd)[1] == 2 && solution.witness(0).detour.size() == 2);
    auto controller = solution.controller(0, {1, 10});
    REQUIRE(controller.turn() == Player::even && controller.choose() == 1 && controller.vertex() == 1);
    REQUIRE(throws(MPPG_ERROR_INVALID_ARGUMENT, "Even moves", [&] { solution.controller(0).observe(0); }));
    REQUIRE(throws(MPPG_ERROR_REJECTED, "another game", [&] { mppg::Game().verify(certificate); }));

    mppg::CancelToken token;
    token.cancel();
    REQUIRE(throws(MPPG_ERROR_CANCELLED, "cancelled", [&] { game.compute_values(mppg::Options().cancel_token(token)); }));
    token.reset();
    REQUIRE(throws(MPPG_ERROR_TIMEOUT, "timeout", [&] { game.compute_values(mppg::Options().cancel_token(token).timeout(std::chrono::seconds(0))); }));
}

static void weights_are_never_truncated() {
    mppg::Game game;
    game.add_vertex(Player::even, 0);
    game.add_edge(0, 0, 2.0);
    REQUIRE(game.edges()[0].weight == 2);
    game.add_edge(0, 0, 2.75);
    game.add_edge(0, 0, 0.1f);
    game.add_edge(0, 0, -1e-5);
    game.add_edge(0, 0, {1, 3});
    REQUIRE(throws(MPPG_ERROR_INVALID_ARGUMENT, "nan", [&] { game.add_edge(0, 0, std::nan("")); }));
    REQUIRE(throws(MPPG_ERROR_OVERFLOW, "64 bits", [&] { game.add_edge(0, 0, 1e19); }));
    REQUIRE(throws(MPPG_ERROR_INVALID_ARGUMENT, "not integers", [&] { game.edges(); }));
    REQUIRE(game.to_string() == "mppg 1 min-even;\n0 0 0 0:2,0:2.75,0:0.1,0:-0.00001,0:1/3;\n");
    REQUIRE(game.fractional_edges()[2].weight == Value(1, 10) && game.compute_values().values()[0] == Value(11, 4));
}

static void reading_takes_choices_and_gives_warnings() {
    mppg::Options options;
    options.weight_from("cost").priority_from("level").owner_from("side").owner(Player::even);
    options.convention(mppg::Convention::max_even).keep_ids().round(1);
    const auto game = mppg::Game::parse("from,to,cost,level,side,time\n4,x,0.25,1,odd,8\nx,4,1,2,,9", options);
    REQUIRE(game.to_string() == "mppg 2 max-even;\n4 1 1 5:0.3;\n5 2 0 4:1 \"x\";\n");
    REQUIRE(game.warnings().size() == 1 && game.warnings()[0].find("\"time\"") != std::string::npos);

    const auto proof = game.solve_threshold({1, 2}, options.strategies().strict().dead_ends(mppg::DeadEnds::loop)).certificate();
    const auto proved = game.verify_threshold(mppg::Certificate::parse(proof.to_string(), options), {1, 2}, options);
    REQUIRE(proof.dead_ends() == mppg::DeadEnds::loop && proved.threshold_text() == "1/2" && proved.is_strict());
    REQUIRE(throws(MPPG_ERROR_REJECTED, "above 1/2", [&] { game.verify_threshold(proof, {1, 2}); }));
    auto controller = proved.controller(1), twin = controller.copy();
    REQUIRE(controller.choose() == 1 && controller.vertex() == 0 && twin.vertex() == 1);
}

static void machines_are_built_run_and_read_again() {
    using mppg::Goal;
    const auto game = mppg::Game::parse(MEMORY_GAME);
    REQUIRE(throws(MPPG_ERROR_INFINITE_MEMORY, "epsilon", [&] { game.machine(0); }));
    REQUIRE(throws(MPPG_ERROR_LIMIT, "3 states", [&] { game.machine(0, Goal::within({1, 2}).max_states(3)); }));
    game.save_machine(game.machine(0, Goal::within({1, 2})), "machine.json.gz");
    const auto machine = game.parse_machine(game.machine_text(game.read_machine("machine.json.gz")));
    game.verify_machine(machine);
    REQUIRE(machine.guarantee() == Value(1, 2) && machine.value() == Value(1) && !machine.credit());
    REQUIRE(machine.state_count() == 4 && machine.player() == Player::even && machine.has_parity());
    const auto visit = machine.next(machine.start());
    REQUIRE(machine.edge(machine.start()) == 1u && machine.vertex(visit) == 1 && !machine.edge(visit));
    REQUIRE(machine.next_count(visit) == 2 && machine.vertex(machine.next(visit, 1)) == 0);
    REQUIRE(game.machine(0, Goal::above(0)).guarantee() > 0 && game.machine(0, Goal::at_least(0)).state_count() == 2);
    REQUIRE(game.machine(0, Goal::least_credit().parity(false)).credit() == Value(0));
    REQUIRE(game.machine(2, Goal::optimal().player(Player::odd)).guarantee() == Value::negative_infinity());
    REQUIRE(throws(MPPG_ERROR_INVALID_ARGUMENT, "no credit", [&] { game.machine(2, Goal::credit(9)); }));
    const auto credits = game.verify(game.compute_parity_credits(mppg::Options().strategies()).certificate());
    REQUIRE(credits.has_parity_credits() && credits.credits()[2] == Value::infinity());
}

int main() {
    machines_are_built_run_and_read_again();
    weights_are_never_truncated();
    reading_takes_choices_and_gives_warnings();
    values_compare_exactly_and_print();
    a_game_is_built_saved_and_solved();
    strategies_and_certificates_work();
}
