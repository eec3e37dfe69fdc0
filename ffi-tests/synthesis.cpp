// The C++ header of synthesis.
#include "test.h"
#include <mppg_synthesis.hpp>

#include <fstream>

using Names = std::vector<std::string>;
using Flags = std::vector<bool>;

static const std::string head = R"(HOA: v1 Start: 0 AP: 2 "r" "g" Acceptance: 0 t --BODY-- )";

int main() {
    std::ofstream("prompt.hoa") << head << "State: 0 [!0|1] 0 [0&!1] 1 State: 1 [1] 0 --END--";
    auto specification = mppg::Specification::read("prompt.hoa");
    specification.set_outputs({"g"});
    specification.add_weight("g", mppg::Value(-1, 3));
    specification.add_monitor_text(head + "State: 0 [t] 0 <1> --END--");
    specification.add_monitor("prompt.hoa");
    specification.set_max_memory(64);
    specification.set_max_states(1000);
    REQUIRE(specification.inputs() == Names{"r"} && specification.outputs() == Names{"g"});
    REQUIRE(specification.warnings().size() == 1);
    REQUIRE(specification.value() == mppg::Value(5, 6) && specification.value_text() == "5/6");
    REQUIRE(specification.game().compute_values().value_text(0) == "5/6");

    const auto mealy = specification.synthesize();
    REQUIRE(mealy && mealy->value() == mealy->guarantee() && mealy->guarantee_text() == mealy->value_text());
    REQUIRE(mealy->state_count() == 2 && mealy->step(0, {true}) == std::pair(1u, Flags{false}));
    REQUIRE(specification.synthesize(mppg::Value(1, 10))->step(1, {false}).second == Flags{true});
    mealy->save("controller.hoa", mppg::MealyFormat::hoa);
    REQUIRE(specification.evaluate("controller.hoa").value_text() == "5/6");
    const auto correct = specification.evaluate_text(mealy->to_string(mppg::MealyFormat::binary_aiger));
    REQUIRE(correct.value() == mppg::Value(5, 6) && !correct.violation() && correct.warnings().empty());

    const auto violation = specification.evaluate_text("aag 0 0 0 1 0\n0\no0 g\n").violation();
    REQUIRE(violation && violation->prefix.size() == 2 && violation->cycle.empty());
    REQUIRE(violation->prefix[0].inputs == Flags{true} && violation->prefix[1].outputs == Flags{false});
    REQUIRE(violation->text.find("prompt.hoa has no transition") == 0);

    specification.set_outputs({});
    REQUIRE(!specification.synthesize());
    try {
        mppg::Specification::parse("HOA: v2");
    } catch (const mppg::Error &error) {
        return error.status() == MPPG_ERROR_PARSE ? 0 : 1;
    }
    return 1;
}
