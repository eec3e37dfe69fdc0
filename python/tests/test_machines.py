import json
import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import mppg

ROVER = Path(__file__).parents[2] / "examples/rover.mppg"


def waiting_game():
    game = mppg.Game()
    game.add_vertex("earn", "even", 1)
    game.add_vertex("report", "odd", 0)
    for edge in [("earn", "earn", 1), ("report", "earn", 0), ("earn", "report", 0)]:
        game.add_edge(*edge)
    return game


def test_credits_with_parity_have_a_certificate_that_survives_pickling():
    game = mppg.Game.read(ROVER, use_labels=True)
    assert (game.credits()["stuck in sand"], game.credits().has_parity_credits) == (4, False)
    credits = pickle.loads(pickle.dumps(game.credits(parity=True, strategies=True)))
    proved = game.verify(credits.certificate())
    assert (proved["sampling"], proved["stuck in sand"], proved.has_parity_credits) == (7, math.inf, True)


def test_the_rovers_machine_samples_and_never_runs_flat():
    game = mppg.Game.read(ROVER, use_labels=True)
    machine = game.machine(credit="least")
    state, battery, samples = machine.start, machine.credit, 0
    for _ in range(300):
        vertex, edge, _ = machine[state]
        edge = edge or game.out_edges(vertex)[-1]
        state, battery, samples = machine.after(state, edge), battery + edge.weight, samples + (vertex == "sampling")
        assert battery >= 0
    assert machine.credit == 1
    assert samples > 10


def test_a_machine_outlives_changes_pickling_and_its_file(tmp_path):
    game = waiting_game()
    machine = game.machine("earn", epsilon=0.5)
    machine.write(tmp_path / "machine.json")
    machine.write(tmp_path / "machine.h")
    again = game.read_machine(tmp_path / "machine.json")
    game.add_edge("report", "earn", -9)
    for copy in (again, pickle.loads(pickle.dumps(machine))):
        copy.verify()
        assert (copy.value, copy.guarantee, copy.credit, list(copy)) == (1, Fraction(1, 2), None, list(machine))
    assert machine[0] == mppg.State("earn", game.edges[2], (1,))
    assert json.loads(machine.to_string())["states"][0] == {"vertex": 0, "edge": 1, "next": [1]}
    assert "machine_states" in (tmp_path / "machine.h").read_text()
    with pytest.raises(mppg.RejectedError, match="has 1 next states, but needs 2"):
        game.read_machine(tmp_path / "machine.json").verify()


def test_each_goal_reaches_the_library():
    game = waiting_game()
    assert game.machine("earn", threshold=0).guarantee == 0
    assert game.machine("earn", strict=True).guarantee > 0
    assert (game.machine("earn", parity=False).guarantee, game.machine("earn", player="odd").guarantee) == (1, 1)


@pytest.mark.parametrize(
    ("start", "goal", "error", "words"),
    [
        ("earn", {}, mppg.InfiniteMemoryError, "epsilon"),
        ("earn", {"epsilon": "1/100", "max_states": 10}, mppg.LimitError, "larger epsilon"),
        ("earn", {"epsilon": 1, "credit": 1}, mppg.InvalidArgumentError, "epsilon and credit"),
        (None, {}, mppg.InvalidArgumentError, "no start"),
    ],
)
def test_a_refusal_names_its_cause(start, goal, error, words):
    with pytest.raises(error, match=words):
        waiting_game().machine(start, **goal)


def test_only_played_edges_lead_on():
    machine = waiting_game().machine("earn", threshold=0)
    with pytest.raises(mppg.InvalidArgumentError, match="edge 0 is not played in state 0"):
        machine.after(0, 0)
