// mppg for C++17: handles that free themselves, exceptions, and exact values.
// mppg.h documents each call, its failures and its threading rules.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef MPPG_HPP
#define MPPG_HPP

#include "mppg.h"

#include <charconv>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <numeric>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace mppg {

using Vertex = std::uint32_t;
using EdgeId = std::uint32_t;

enum class Player : std::uint8_t { even = MPPG_EVEN, odd = MPPG_ODD };
enum class Convention { min_even = MPPG_MIN_EVEN, max_even = MPPG_MAX_EVEN };
enum class Algorithm { fast = MPPG_ALGORITHM_FAST, paper = MPPG_ALGORITHM_PAPER, exhaustive = MPPG_ALGORITHM_EXHAUSTIVE };
enum class DeadEnds { error = MPPG_DEAD_ENDS_ERROR, loop = MPPG_DEAD_ENDS_LOOP, lose = MPPG_DEAD_ENDS_LOSE };
enum class MachineFormat { json = MPPG_MACHINE_FORMAT_JSON, dot = MPPG_MACHINE_FORMAT_DOT, c = MPPG_MACHINE_FORMAT_C };

struct Edge {
    Vertex from;
    Vertex to;
    std::int64_t weight;
};

struct Witness {
    std::vector<EdgeId> path, cycle, detour;
};

// A failed call, with the library's message.
class Error : public std::runtime_error {
public:
    Error(mppg_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
    mppg_status status() const noexcept { return status_; }

private:
    mppg_status status_;
};

// Throws unless a C call succeeded. With the get() of each handle, it reaches all of mppg.h.
inline void check(mppg_status status) {
    if (status != MPPG_OK) throw Error(status, mppg_last_error());
}

// A fraction in lowest terms, or an infinity. Comparisons are exact and cannot overflow.
class Value {
public:
    Value(std::int64_t integer = 0) noexcept : raw_{integer, 1} {}
    template <class Real, std::enable_if_t<std::is_floating_point_v<Real>, int> = 0>
    Value(Real) = delete; // It would be truncated. Write Value(1, 4) for 0.25.
    explicit Value(mppg_value raw) noexcept : raw_(raw) {}
    Value(std::int64_t num, std::int64_t den) : raw_{0, 1} {
        if (den == 0) throw Error(MPPG_ERROR_INVALID_ARGUMENT, "a fraction has a zero denominator");
        const std::uint64_t divisor = std::gcd(magnitude(num), magnitude(den));
        const std::uint64_t top = magnitude(num) / divisor, bottom = magnitude(den) / divisor;
        const bool negative = num != 0 && (num < 0) != (den < 0);
        const std::uint64_t most = std::numeric_limits<std::int64_t>::max();
        if (top > most + negative || bottom > most) throw Error(MPPG_ERROR_OVERFLOW, "a fraction needs more than 64 bits");
        raw_.num = negative ? -static_cast<std::int64_t>(top - 1) - 1 : static_cast<std::int64_t>(top);
        raw_.den = static_cast<std::int64_t>(bottom);
    }
    static Value infinity() noexcept { return Value(mppg_value{1, 0}); }
    static Value negative_infinity() noexcept { return Value(mppg_value{-1, 0}); }

    std::int64_t numerator() const noexcept { return raw_.num; }
    std::int64_t denominator() const noexcept { return raw_.den; }
    bool is_finite() const noexcept { return raw_.den != 0; }

    std::string to_string() const {
        if (!is_finite()) return raw_.num < 0 ? "-inf" : "inf";
        return std::to_string(raw_.num) + (raw_.den == 1 ? "" : "/" + std::to_string(raw_.den));
    }

    friend std::ostream &operator<<(std::ostream &out, const Value &value) { return out << value.to_string(); }
    friend bool operator==(const Value &a, const Value &b) noexcept { return a.raw_.num == b.raw_.num && a.raw_.den == b.raw_.den; }
    friend bool operator!=(const Value &a, const Value &b) noexcept { return !(a == b); }
    friend bool operator<(const Value &a, const Value &b) noexcept { return less(a.raw_, b.raw_); }
    friend bool operator>(const Value &a, const Value &b) noexcept { return b < a; }
    friend bool operator<=(const Value &a, const Value &b) noexcept { return !(b < a); }
    friend bool operator>=(const Value &a, const Value &b) noexcept { return !(a < b); }

private:
    static std::uint64_t magnitude(std::int64_t x) noexcept {
        return x < 0 ? 0 - static_cast<std::uint64_t>(x) : static_cast<std::uint64_t>(x);
    }

    // Compares continued fractions, term by term.
    static bool less(mppg_value a, mppg_value b) noexcept {
        if (a.den == 0 || b.den == 0) return (a.den == 0 ? a.num : 0) < (b.den == 0 ? b.num : 0);
        const auto floor = [](mppg_value x) { return x.num / x.den - (x.num % x.den < 0); };
        const auto rest = [](mppg_value x) { return x.num % x.den + (x.num % x.den < 0 ? x.den : 0); };
        if (floor(a) != floor(b)) return floor(a) < floor(b);
        if (rest(a) == 0 || rest(b) == 0) return rest(b) != 0;
        return less({b.den, rest(b)}, {a.den, rest(a)});
    }

    mppg_value raw_;
};

struct FractionalEdge {
    Vertex from;
    Vertex to;
    Value weight;
};

namespace detail {

// What a C function stores in its last argument.
template <class Result, class Function, class... Arguments> Result call(Function function, Arguments... arguments) {
    Result result{};
    check(function(arguments..., &result));
    return result;
}

// What a C function writes into an array, converted.
template <class Item, class Raw, class Function, class... Arguments>
std::vector<Item> list(std::size_t size, Function function, Arguments... arguments) {
    std::vector<Raw> raw(size);
    check(function(arguments..., raw.data(), raw.size()));
    std::vector<Item> items;
    items.reserve(size);
    for (const Raw &item : raw) items.push_back(static_cast<Item>(item));
    return items;
}

template <class Raw, void (*Free)(Raw *)> class Handle {
public:
    // Takes ownership.
    explicit Handle(Raw *raw) noexcept : raw_(raw) {}
    Raw *get() noexcept { return raw_.get(); }
    const Raw *get() const noexcept { return raw_.get(); }

private:
    struct Deleter {
        void operator()(Raw *raw) const noexcept { Free(raw); }
    };
    std::unique_ptr<Raw, Deleter> raw_;
};

template <class Function, class... Arguments> std::string text(Function function, Arguments... arguments) {
    const Handle<mppg_buffer, mppg_buffer_free> buffer(call<mppg_buffer *>(function, arguments...));
    return {call<const char *>(mppg_buffer_data, buffer.get()), call<std::size_t>(mppg_buffer_size, buffer.get())};
}

} // namespace detail

class CancelToken : public detail::Handle<mppg_cancel_token, mppg_cancel_token_free> {
public:
    CancelToken() : Handle(detail::call<mppg_cancel_token *>(mppg_cancel_token_create)) {}
    void cancel() const { check(mppg_cancel_token_cancel(get())); }
    void reset() const { check(mppg_cancel_token_reset(get())); }
};

class Options : public detail::Handle<mppg_options, mppg_options_free> {
public:
    Options() : Handle(detail::call<mppg_options *>(mppg_options_create)) {}
    Options &algorithm(Algorithm value) { return set(mppg_options_set_algorithm(get(), static_cast<int>(value))); }
    Options &dead_ends(DeadEnds value) { return set(mppg_options_set_dead_ends(get(), static_cast<int>(value))); }
    Options &strict(bool value = true) { return set(mppg_options_set_strict(get(), value)); }
    Options &strategies(bool value = true) { return set(mppg_options_set_strategies(get(), value)); }
    Options &threads(std::uint32_t value) { return set(mppg_options_set_threads(get(), value)); }
    Options &timeout(std::chrono::duration<double> value) { return set(mppg_options_set_timeout(get(), value.count())); }
    Options &cancel_token(const CancelToken &token) { return set(mppg_options_set_cancel_token(get(), token.get())); }
    // For reading.
    Options &owner(Player value) { return set(mppg_options_set_owner(get(), static_cast<std::uint8_t>(value))); }
    Options &weight_from(const std::string &name) { return set(mppg_options_set_weight_from(get(), name.c_str())); }
    Options &priority_from(const std::string &name) { return set(mppg_options_set_priority_from(get(), name.c_str())); }
    Options &owner_from(const std::string &name) { return set(mppg_options_set_owner_from(get(), name.c_str())); }
    Options &convention(Convention value) { return set(mppg_options_set_convention(get(), static_cast<int>(value))); }
    Options &keep_ids(bool value = true) { return set(mppg_options_set_keep_ids(get(), value)); }
    Options &round(std::uint32_t digits) { return set(mppg_options_set_round(get(), digits)); }

private:
    Options &set(mppg_status status) {
        check(status);
        return *this;
    }
};

class Controller : public detail::Handle<mppg_controller, mppg_controller_free> {
public:
    using Handle::Handle;
    // It plays on by itself.
    Controller copy() const { return Controller(detail::call<mppg_controller *>(mppg_controller_copy, get())); }
    Vertex vertex() const { return detail::call<Vertex>(mppg_controller_vertex, get()); }
    // Nobody moves at a dead end.
    std::optional<Player> turn() const {
        const auto mover = detail::call<std::uint8_t>(mppg_controller_turn, get());
        return mover == MPPG_NOBODY ? std::nullopt : std::optional(static_cast<Player>(mover));
    }
    EdgeId choose() { return detail::call<EdgeId>(mppg_controller_choose, get()); }
    void observe(EdgeId edge) { check(mppg_controller_observe(get(), edge)); }
};

class Certificate : public detail::Handle<mppg_certificate, mppg_certificate_free> {
public:
    using Handle::Handle;
    static Certificate read(const std::string &path) {
        return Certificate(detail::call<mppg_certificate *>(mppg_certificate_read_file, path.c_str()));
    }
    static Certificate read(const std::string &path, const Options &options) {
        return Certificate(detail::call<mppg_certificate *>(mppg_certificate_read_file_with, path.c_str(), options.get()));
    }
    static Certificate parse(std::string_view text, const Options &options) {
        return Certificate(detail::call<mppg_certificate *>(mppg_certificate_read_memory_with, text.data(), text.size(), options.get()));
    }
    static Certificate parse(std::string_view text) {
        return Certificate(detail::call<mppg_certificate *>(mppg_certificate_read_memory, text.data(), text.size()));
    }
    // The policy under which the claim is made. A paritysol file states none.
    std::optional<DeadEnds> dead_ends() const {
        const auto policy = detail::call<std::int32_t>(mppg_certificate_dead_ends, get());
        return policy == MPPG_DEAD_ENDS_UNSTATED ? std::nullopt : std::optional(static_cast<DeadEnds>(policy));
    }
    void save(const std::string &path) const { check(mppg_certificate_write_file(get(), path.c_str())); }
    std::string to_string() const { return detail::text(mppg_certificate_write_memory, get()); }
};

// What Game::machine builds a machine for.
class Goal : public detail::Handle<mppg_goal, mppg_goal_free> {
public:
    static Goal optimal() { return Goal(MPPG_GOAL_OPTIMAL, nullptr); }
    // Optimal if a finite machine can be.
    static Goal within(Value epsilon) { return Goal(MPPG_GOAL_OPTIMAL, epsilon.to_string().c_str()); }
    static Goal at_least(Value threshold) { return Goal(MPPG_GOAL_AT_LEAST, threshold.to_string().c_str()); }
    static Goal above(Value threshold) { return Goal(MPPG_GOAL_ABOVE, threshold.to_string().c_str()); }
    static Goal credit(Value initial) { return Goal(MPPG_GOAL_CREDIT, initial.to_string().c_str()); }
    static Goal least_credit() { return Goal(MPPG_GOAL_CREDIT, nullptr); }
    Goal &player(Player value) { return set(mppg_goal_set_player(get(), static_cast<std::uint8_t>(value))); }
    Goal &parity(bool required) { return set(mppg_goal_set_parity(get(), required)); }
    Goal &max_states(std::uint32_t value) { return set(mppg_goal_set_max_states(get(), value)); }

private:
    Goal(std::int32_t aim, const char *amount) : Handle(detail::call<mppg_goal *>(mppg_goal_create, aim, amount)) {}
    Goal &set(mppg_status status) {
        check(status);
        return *this;
    }
};

// A strategy as a table of states. Game builds, reads, writes and verifies it.
class Machine : public detail::Handle<mppg_machine, mppg_machine_free> {
public:
    using Handle::Handle;
    Player player() const { return static_cast<Player>(detail::call<std::uint8_t>(mppg_machine_player, get())); }
    bool has_parity() const { return detail::call<std::int32_t>(mppg_machine_has_parity, get()) != 0; }
    DeadEnds dead_ends() const { return static_cast<DeadEnds>(detail::call<std::int32_t>(mppg_machine_dead_ends, get())); }
    // These throw if a term needs more than 64 bits. mppg_machine_number_text is always exact.
    Value guarantee() const { return *number(MPPG_MACHINE_GUARANTEE); }
    std::optional<Value> value() const { return number(MPPG_MACHINE_VALUE); }
    std::optional<Value> credit() const { return number(MPPG_MACHINE_CREDIT); }

    std::uint32_t start() const { return detail::call<std::uint32_t>(mppg_machine_start, get()); }
    std::uint32_t state_count() const { return detail::call<std::uint32_t>(mppg_machine_state_count, get()); }
    Vertex vertex(std::uint32_t state) const { return detail::call<Vertex>(mppg_machine_vertex, get(), state); }
    // The machine's move, as a place among the vertex's edges.
    std::optional<std::uint32_t> edge(std::uint32_t state) const {
        const auto place = detail::call<std::uint32_t>(mppg_machine_edge, get(), state);
        return place == MPPG_NONE ? std::nullopt : std::optional(place);
    }
    std::uint32_t next_count(std::uint32_t state) const { return detail::call<std::uint32_t>(mppg_machine_next_count, get(), state); }
    // The state after the machine's move, or after the opponent's edge at `place`.
    std::uint32_t next(std::uint32_t state, std::uint32_t place = 0) const {
        return detail::call<std::uint32_t>(mppg_machine_next, get(), state, place);
    }

private:
    std::optional<Value> number(std::int32_t which) const {
        char text[MPPG_VALUE_TEXT_SIZE];
        check(mppg_machine_number_text(get(), which, text, sizeof text));
        return *text ? std::optional(Value(detail::call<mppg_value>(mppg_machine_number, get(), which))) : std::nullopt;
    }
};

class Solution : public detail::Handle<mppg_solution, mppg_solution_free> {
public:
    using Handle::Handle;
    std::uint32_t vertex_count() const { return detail::call<std::uint32_t>(mppg_solution_vertex_count, get()); }
    std::vector<Player> winners() const { return detail::list<Player, std::uint8_t>(vertex_count(), mppg_solution_winners, get()); }
    // Throws unless the solution holds winners.
    std::string threshold_text() const {
        char text[MPPG_VALUE_TEXT_SIZE];
        check(mppg_solution_threshold_text(get(), text, sizeof text));
        return text;
    }
    bool is_strict() const { return detail::call<std::int32_t>(mppg_solution_kind, get()) == MPPG_KIND_STRICT_WINNERS; }
    bool has_parity_credits() const { return detail::call<std::int32_t>(mppg_solution_kind, get()) == MPPG_KIND_PARITY_CREDITS; }
    // Throws if a term needs more than 64 bits. value_text is always exact.
    std::vector<Value> values() const { return detail::list<Value, mppg_value>(vertex_count(), mppg_solution_values, get()); }
    std::vector<Value> credits() const { return detail::list<Value, mppg_value>(vertex_count(), mppg_solution_credits, get()); }
    std::string value_text(Vertex vertex) const {
        char text[MPPG_VALUE_TEXT_SIZE];
        check(mppg_solution_value_text(get(), vertex, text, sizeof text));
        return text;
    }
    // One edge per vertex, or MPPG_NONE.
    std::vector<EdgeId> strategy(Player player) const {
        return detail::list<EdgeId, EdgeId>(vertex_count(), mppg_solution_strategy, get(), static_cast<std::uint8_t>(player));
    }
    Controller controller(Vertex start) const { return Controller(detail::call<mppg_controller *>(mppg_controller_create, get(), start)); }
    Controller controller(Vertex start, Value epsilon) const {
        return Controller(detail::call<mppg_controller *>(mppg_controller_create_finite, get(), start, epsilon.numerator(), epsilon.denominator()));
    }
    Witness witness(Vertex vertex) const {
        const detail::Handle<mppg_witness, mppg_witness_free> raw(detail::call<mppg_witness *>(mppg_solution_witness, get(), vertex));
        const auto part = [&](std::int32_t which) {
            return detail::list<EdgeId, EdgeId>(detail::call<std::size_t>(mppg_witness_length, raw.get(), which), mppg_witness_edges, raw.get(), which);
        };
        return {part(MPPG_WITNESS_PATH), part(MPPG_WITNESS_CYCLE), part(MPPG_WITNESS_DETOUR)};
    }
    Certificate certificate() const { return Certificate(detail::call<mppg_certificate *>(mppg_solution_certificate, get())); }
};

class Game : public detail::Handle<mppg_game, mppg_game_free> {
public:
    using Handle::Handle;
    Game() : Handle(detail::call<mppg_game *>(mppg_game_create, 0u, nullptr, nullptr)) {}
    static Game read(const std::string &path, const Options &options = {}) {
        return Game(detail::call<mppg_game *>(mppg_game_read_file, path.c_str(), options.get()));
    }
    static Game parse(std::string_view text, const Options &options = {}) {
        return Game(detail::call<mppg_game *>(mppg_game_read_memory, text.data(), text.size(), options.get()));
    }
    // What in the file may not have been read as it was meant. Show these to your user.
    std::vector<std::string> warnings() const {
        std::vector<std::string> lines(detail::call<std::size_t>(mppg_game_warning_count, get()));
        for (std::size_t i = 0; i < lines.size(); ++i) lines[i] = detail::text(mppg_game_warning, get(), i);
        return lines;
    }
    void save(const std::string &path) const { check(mppg_game_write_file(get(), MPPG_FORMAT_MPPG, path.c_str())); }
    std::string to_string() const { return detail::text(mppg_game_write_memory, get(), MPPG_FORMAT_MPPG); }

    Vertex add_vertex(Player owner, std::uint32_t priority) {
        return detail::call<Vertex>(mppg_game_add_vertex, get(), static_cast<std::uint8_t>(owner), priority);
    }
    EdgeId add_edge(Vertex from, Vertex to, std::int64_t weight = 0) {
        check(mppg_game_add_edge(get(), from, to, weight));
        return edge_count() - 1;
    }
    EdgeId add_edge(Vertex from, Vertex to, Value weight) {
        const mppg_value raw{weight.numerator(), weight.denominator()};
        check(mppg_game_add_fractional_edges(get(), &from, &to, &raw, 1));
        return edge_count() - 1;
    }
    // A whole number counts exactly, and any other as its shortest decimal: 0.1 is 1/10.
    template <class Real, std::enable_if_t<std::is_floating_point_v<Real>, int> = 0>
    EdgeId add_edge(Vertex from, Vertex to, Real weight) {
        if (std::trunc(weight) == weight && weight >= Real(-0x1p63) && weight < Real(0x1p63))
            return add_edge(from, to, static_cast<std::int64_t>(weight));
        char text[64] = {};
        std::to_chars(text, text + sizeof text - 1, weight);
        check(mppg_game_add_edge_text(get(), from, to, text));
        return edge_count() - 1;
    }
    void set_convention(Convention convention) { check(mppg_game_set_convention(get(), static_cast<int>(convention))); }
    void set_label(Vertex vertex, const std::string &label) { check(mppg_game_set_label(get(), vertex, label.c_str())); }

    std::uint32_t vertex_count() const { return detail::call<std::uint32_t>(mppg_game_vertex_count, get()); }
    std::uint32_t edge_count() const { return detail::call<std::uint32_t>(mppg_game_edge_count, get()); }
    std::string label(Vertex vertex) const { return detail::text(mppg_game_label, get(), vertex); }
    std::vector<Player> owners() const { return detail::list<Player, std::uint8_t>(vertex_count(), mppg_game_owners, get()); }
    std::vector<std::uint32_t> priorities() const { return detail::list<std::uint32_t, std::uint32_t>(vertex_count(), mppg_game_priorities, get()); }
    // Throws if a weight is no integer. fractional_edges takes any.
    std::vector<Edge> edges() const { return list_edges<Edge, std::int64_t>(mppg_game_edges); }
    std::vector<FractionalEdge> fractional_edges() const { return list_edges<FractionalEdge, mppg_value>(mppg_game_fractional_edges); }

    Solution solve_threshold(Value threshold, const Options &options = {}) const {
        return Solution(detail::call<mppg_solution *>(mppg_game_solve_threshold, get(), threshold.numerator(), threshold.denominator(), options.get()));
    }
    Solution compute_values(const Options &options = {}) const {
        return Solution(detail::call<mppg_solution *>(mppg_game_compute_values, get(), options.get()));
    }
    Solution compute_credits(const Options &options = {}) const {
        return Solution(detail::call<mppg_solution *>(mppg_game_compute_credits, get(), options.get()));
    }
    Solution compute_parity_credits(const Options &options = {}) const {
        return Solution(detail::call<mppg_solution *>(mppg_game_compute_parity_credits, get(), options.get()));
    }
    // For each vertex, whether it is in the set.
    std::vector<bool> winning_subset(Value threshold, const Options &options = {}) const {
        return detail::list<bool, std::uint8_t>(vertex_count(), mppg_game_winning_subset, get(), threshold.numerator(), threshold.denominator(), options.get());
    }
    // The answer that the certificate proves. Throws with MPPG_ERROR_REJECTED if it proves none.
    Solution verify(const Certificate &certificate, const Options &options = {}) const {
        return Solution(detail::call<mppg_solution *>(mppg_certificate_verify, certificate.get(), get(), options.get()));
    }
    // As verify, but it must prove the winners at this threshold.
    Solution verify_threshold(const Certificate &certificate, Value threshold, const Options &options = {}) const {
        const std::string text = threshold.to_string();
        return Solution(detail::call<mppg_solution *>(mppg_certificate_verify_threshold, certificate.get(), get(), text.c_str(), options.get()));
    }

    Machine machine(Vertex start, const Goal &goal = Goal::optimal(), const Options &options = {}) const {
        return Machine(detail::call<mppg_machine *>(mppg_game_machine, get(), start, goal.get(), options.get()));
    }
    Machine read_machine(const std::string &path, const Options &options = {}) const {
        return Machine(detail::call<mppg_machine *>(mppg_machine_read_file, path.c_str(), get(), options.get()));
    }
    Machine parse_machine(std::string_view text, const Options &options = {}) const {
        return Machine(detail::call<mppg_machine *>(mppg_machine_read_memory, text.data(), text.size(), get(), options.get()));
    }
    // Throws with MPPG_ERROR_REJECTED unless its guarantee and its credit are exact.
    void verify_machine(const Machine &strategy, const Options &options = {}) const {
        check(mppg_machine_verify(strategy.get(), get(), options.get()));
    }
    void save_machine(const Machine &strategy, const std::string &path, MachineFormat format = MachineFormat::json) const {
        check(mppg_machine_write_file(strategy.get(), get(), static_cast<int>(format), path.c_str()));
    }
    std::string machine_text(const Machine &strategy, MachineFormat format = MachineFormat::json) const {
        return detail::text(mppg_machine_write_memory, strategy.get(), get(), static_cast<int>(format));
    }

private:
    template <class Item, class Raw, class Function> std::vector<Item> list_edges(Function function) const {
        std::vector<Vertex> from(edge_count()), to(from.size());
        std::vector<Raw> weights(from.size());
        check(function(get(), from.data(), to.data(), weights.data(), from.size()));
        std::vector<Item> edges;
        for (std::size_t i = 0; i < from.size(); ++i) edges.push_back({from[i], to[i], decltype(Item::weight)(weights[i])});
        return edges;
    }
};

class Decremental : public detail::Handle<mppg_decremental, mppg_decremental_free> {
public:
    Decremental(const Game &game, Value threshold, const Options &options = {})
        : Handle(detail::call<mppg_decremental *>(mppg_decremental_create, game.get(), threshold.numerator(), threshold.denominator(), options.get())),
          vertex_count_(game.vertex_count()) {}
    // Deletes the vertices with Odd's attractor, and returns all that went.
    std::vector<Vertex> remove(const std::vector<Vertex> &vertices) {
        const auto count = detail::call<std::size_t>(mppg_decremental_delete, get(), vertices.data(), vertices.size());
        return detail::list<Vertex, Vertex>(count, mppg_decremental_removed, get());
    }
    std::vector<Player> winners() const { return detail::list<Player, std::uint8_t>(vertex_count_, mppg_decremental_winners, get()); }

private:
    std::uint32_t vertex_count_;
};

} // namespace mppg

#endif
