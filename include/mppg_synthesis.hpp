// Synthesis with mppg, for C++17. mppg_synthesis.h documents each call, its failures and its threading rules.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef MPPG_SYNTHESIS_HPP
#define MPPG_SYNTHESIS_HPP

#include "mppg.hpp"
#include "mppg_synthesis.h"

#include <utility>

namespace mppg {

enum class MealyFormat { aiger = MPPG_MEALY_AIGER, binary_aiger = MPPG_MEALY_BINARY_AIGER, hoa = MPPG_MEALY_HOA, dot = MPPG_MEALY_DOT };

// The values of the propositions in one step, in the order of Specification::inputs and Specification::outputs.
struct Step {
    std::vector<bool> inputs, outputs;
};

// A run of a controller that the specification rejects. Without a cycle, its last step has no transition.
struct Violation {
    std::vector<Step> prefix, cycle;
    std::string text;
};

namespace detail {

// The texts that one C function counts and another gives.
template <class Count, class Item, class... Arguments> std::vector<std::string> texts(Count count, Item item, Arguments... arguments) {
    std::vector<std::string> all(call<std::size_t>(count, arguments...));
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = text(item, arguments..., i);
    return all;
}

template <class Function, class... Arguments> std::string number_text(Function function, Arguments... arguments) {
    char digits[MPPG_VALUE_TEXT_SIZE];
    check(function(arguments..., digits, sizeof digits));
    return digits;
}

} // namespace detail

// A correct controller, as a minimal Mealy machine that starts in state 0.
class Mealy : public detail::Handle<mppg_mealy, mppg_mealy_free> {
public:
    // These two throw if a term needs more than 64 bits. The texts are always exact.
    Value value() const { return Value(detail::call<mppg_value>(mppg_mealy_value, get())); }
    Value guarantee() const { return Value(detail::call<mppg_value>(mppg_mealy_guarantee, get())); }
    std::string value_text() const { return detail::number_text(mppg_mealy_value_text, get()); }
    std::string guarantee_text() const { return detail::number_text(mppg_mealy_guarantee_text, get()); }
    std::uint32_t state_count() const { return detail::call<std::uint32_t>(mppg_mealy_state_count, get()); }
    // The next state and the outputs.
    std::pair<std::uint32_t, std::vector<bool>> step(std::uint32_t state, const std::vector<bool> &inputs) const {
        const std::vector<std::uint8_t> in(inputs.begin(), inputs.end());
        std::vector<std::uint8_t> out(output_count_);
        const auto next = detail::call<std::uint32_t>(mppg_mealy_step, get(), state, in.data(), in.size(), out.data(), out.size());
        return {next, std::vector<bool>(out.begin(), out.end())};
    }
    void save(const std::string &path, MealyFormat format = MealyFormat::aiger, const Options &options = {}) const {
        check(mppg_mealy_write_file(get(), static_cast<int>(format), path.c_str(), options.get()));
    }
    std::string to_string(MealyFormat format = MealyFormat::aiger, const Options &options = {}) const {
        return detail::text(mppg_mealy_write_memory, get(), static_cast<int>(format), options.get());
    }

private:
    friend class Specification;
    Mealy(mppg_mealy *raw, std::size_t output_count) noexcept : Handle(raw), output_count_(output_count) {}
    std::size_t output_count_;
};

// How a controller fares against the worst environment.
class Evaluation : public detail::Handle<mppg_evaluation, mppg_evaluation_free> {
public:
    // Minus infinity if the controller is incorrect. Throws if a term needs more than 64 bits.
    Value value() const { return Value(detail::call<mppg_value>(mppg_evaluation_value, get())); }
    std::string value_text() const { return detail::number_text(mppg_evaluation_value_text, get()); }
    std::vector<std::string> warnings() const { return detail::texts(mppg_evaluation_warning_count, mppg_evaluation_warning, get()); }
    std::optional<Violation> violation() const {
        const auto prefix = detail::call<std::size_t>(mppg_evaluation_prefix_length, get());
        const auto length = prefix + detail::call<std::size_t>(mppg_evaluation_cycle_length, get());
        if (length == 0) return std::nullopt;
        Violation found{{}, {}, detail::text(mppg_evaluation_violation, get())};
        for (std::size_t i = 0; i < length; ++i) (i < prefix ? found.prefix : found.cycle).push_back({side(i, MPPG_INPUTS), side(i, MPPG_OUTPUTS)});
        return found;
    }

private:
    friend class Specification;
    Evaluation(mppg_evaluation *raw, std::size_t propositions) noexcept : Handle(raw), propositions_(propositions) {}
    std::vector<bool> side(std::size_t step, std::int32_t which) const {
        std::vector<std::uint8_t> values(propositions_);
        values.resize(detail::call<std::size_t>(mppg_evaluation_step, get(), step, which, values.data(), values.size()));
        return std::vector<bool>(values.begin(), values.end());
    }
    std::size_t propositions_;
};

// A deterministic automaton over inputs and outputs, with the weights of its steps.
class Specification : public detail::Handle<mppg_specification, mppg_specification_free> {
public:
    using Handle::Handle;
    static Specification read(const std::string &path, const Options &options = {}) {
        return Specification(detail::call<mppg_specification *>(mppg_specification_read_file, path.c_str(), options.get()));
    }
    static Specification parse(std::string_view text, const Options &options = {}) {
        return Specification(detail::call<mppg_specification *>(mppg_specification_read_memory, text.data(), text.size(), options.get()));
    }
    // What in the files may not have been read as it was meant. Show these to your user.
    std::vector<std::string> warnings() const { return detail::texts(mppg_specification_warning_count, mppg_specification_warning, get()); }
    std::vector<std::string> inputs() const { return detail::texts(mppg_specification_name_count, mppg_specification_name, get(), MPPG_INPUTS); }
    std::vector<std::string> outputs() const { return detail::texts(mppg_specification_name_count, mppg_specification_name, get(), MPPG_OUTPUTS); }

    void set_outputs(const std::vector<std::string> &names) {
        std::vector<const char *> raw;
        for (const std::string &name : names) raw.push_back(name.c_str());
        check(mppg_specification_set_outputs(get(), raw.data(), raw.size()));
    }
    void add_weight(const std::string &expression, Value weight) {
        check(mppg_specification_add_weight(get(), expression.c_str(), weight.to_string().c_str()));
    }
    void add_monitor(const std::string &path, const Options &options = {}) {
        check(mppg_specification_add_monitor_file(get(), path.c_str(), options.get()));
    }
    void add_monitor_text(std::string_view text, const Options &options = {}) {
        check(mppg_specification_add_monitor_memory(get(), text.data(), text.size(), options.get()));
    }
    void set_max_memory(std::uint32_t mebibytes) { check(mppg_specification_set_max_memory(get(), mebibytes)); }
    void set_max_states(std::uint32_t states) { check(mppg_specification_set_max_states(get(), states)); }

    Game game(const Options &options = {}) const { return Game(detail::call<mppg_game *>(mppg_specification_game, get(), options.get())); }
    // Minus infinity if it is unrealizable. Throws if a term needs more than 64 bits.
    Value value(const Options &options = {}) const { return Value(detail::call<mppg_value>(mppg_specification_value, get(), options.get())); }
    std::string value_text(const Options &options = {}) const { return detail::number_text(mppg_specification_value_text, get(), options.get()); }
    // Nothing if it is unrealizable.
    std::optional<Mealy> synthesize(std::optional<Value> epsilon = std::nullopt, const Options &options = {}) const {
        const std::string text = epsilon.value_or(0).to_string();
        const std::size_t output_count = count(MPPG_OUTPUTS);
        auto *raw = detail::call<mppg_mealy *>(mppg_specification_synthesize, get(), epsilon ? text.c_str() : nullptr, options.get());
        return raw ? std::optional(Mealy(raw, output_count)) : std::nullopt;
    }
    // A file in AIGER or HOA.
    Evaluation evaluate(const std::string &path, const Options &options = {}) const {
        const std::size_t propositions = count(MPPG_INPUTS) + count(MPPG_OUTPUTS);
        return {detail::call<mppg_evaluation *>(mppg_specification_evaluate_file, get(), path.c_str(), options.get()), propositions};
    }
    // The contents of one.
    Evaluation evaluate_text(std::string_view text, const Options &options = {}) const {
        const std::size_t propositions = count(MPPG_INPUTS) + count(MPPG_OUTPUTS);
        return {detail::call<mppg_evaluation *>(mppg_specification_evaluate_memory, get(), text.data(), text.size(), options.get()), propositions};
    }

private:
    std::size_t count(std::int32_t side) const { return detail::call<std::size_t>(mppg_specification_name_count, get(), side); }
};

} // namespace mppg

#endif
