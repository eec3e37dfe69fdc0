"""The Python API, run against the installed package."""

import copy
import json
import math
import os
import pickle
import random
import re
import signal
import threading
import tracemalloc
from array import array
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import mppg
from mppg import Game, Player

ROOT = Path(__file__).parents[2]
ENDLESS = "mppg 2 min-even; 0 0 0 0:-1; 1 0 0 1:1000000000000000;"


@pytest.fixture
def arbiter():
    return Game.read(ROOT / "examples/arbiter.mppg", use_labels=True)


@pytest.mark.parametrize("path", sorted((ROOT / "tests/games").glob("*.mppg")), ids=lambda path: path.stem)
def test_known_values_come_out_exactly(path):
    lines = [f"{vertex} {value}" for vertex, value in Game.read(path).values().items()]
    assert lines == path.with_suffix(".values").read_text().splitlines()


def test_vertices_take_any_hashable_name():
    game = Game("max-even")
    game.add_vertex((0, "a"), Player.EVEN, 1)
    game.add_vertex(frozenset({7}), 1, 2)
    game.add_edge((0, "a"), frozenset({7}), 3)
    assert game.add_edge(frozenset({7}), (0, "a"), -2).id == 1
    assert game.values() == {(0, "a"): Fraction(1, 2), frozenset({7}): Fraction(1, 2)}
    assert (game.owner(frozenset({7})), game.priority((0, "a")), game.label((0, "a"))) == (Player.ODD, 1, "(0, 'a')")
    with pytest.raises(KeyError, match="nowhere"):
        game.add_edge((0, "a"), "nowhere")
    with pytest.raises(ValueError, match="already"):
        game.add_vertex((0, "a"), 0)


def test_a_file_keeps_its_ids_and_can_be_extended():
    game = Game.parse("parity 9; 9 2 0 4; 4 1 1 9;")
    game.add_vertex("new", Player.ODD, 3)
    game.add_edge("new", "new")
    assert game.solve() == {4: Player.EVEN, 9: Player.EVEN, "new": Player.ODD}


def test_thresholds_are_exact(arbiter):
    assert arbiter.values()["crashed"] == -math.inf
    for threshold in (Fraction(-5, 2), "-2.5", Fraction(-5 * 10**30 - 1, 2 * 10**30)):
        assert arbiter.solve(threshold)["idle"] is Player.EVEN
    strict = arbiter.solve("-5/2", strict=True, algorithm="paper")
    assert (strict["idle"], strict.threshold, strict.strict) == (Player.ODD, Fraction(-5, 2), True)
    assert strict.statistics.lifts > 0
    assert arbiter.solve(-2.6).threshold == Fraction(-13, 5)


@pytest.mark.parametrize(
    "call",
    [
        lambda game: game.add_edge("idle", "idle", 2**63),
        lambda game: game.add_vertex("new", 0, -1),
        lambda game: game.add_vertex("new", 0, 2**32),
        lambda game: game.solve(2**200),
        lambda game: game.decremental(2**63),
        lambda game: game.values(threads=2**32 + 1),
        lambda game: game.values(strategies=True).controller("idle").observe(2**32),
        lambda game: Game.from_arrays([256], [0], [], []),
        lambda game: Game.from_arrays([0], [0], array("q", [2**32]), [0]),
        lambda game: Game.from_arrays([0], [0], [0], [0], array("Q", [2**63])),
    ],
)
def test_an_integer_out_of_range_raises_and_changes_nothing(arbiter, call):
    before = arbiter.to_string()
    with pytest.raises(OverflowError):
        call(arbiter)
    assert arbiter.to_string() == before


def test_failures_are_real_exceptions(arbiter, tmp_path):
    with pytest.raises(mppg.ParseError, match=":2: vertex 0 has an edge to vertex 3"):
        Game.parse("mppg 1 min-even;\n0 0 0 3;")
    with pytest.raises(OSError, match="missing"):
        Game.read(tmp_path / "missing")
    with pytest.raises(mppg.DeadEndError):
        Game.parse("mppg 1 min-even; 0 0 1;").values()
    with pytest.raises(TimeoutError):
        Game.parse(ENDLESS).solve(algorithm="paper", timeout=0.01)
    with pytest.raises(TypeError, match="'algoritm' is not an option"):
        arbiter.values(algoritm="paper")
    assert Game.parse("mppg 1 min-even; 0 0 1;").values(dead_ends="lose")[0] == math.inf


def test_the_controller_earns_the_value_against_random_moves(arbiter):
    solution, edges, rng = arbiter.values(strategies=True), arbiter.edges, random.Random(1)
    assert solution.strategy(Player.ODD)["granted"] == mppg.Edge(6, "granted", "requested", -1)
    assert [edge.target for edge in solution.witness("idle").cycle] == ["granted", "requested"]
    for controller in (solution.controller("idle"), solution.controller("idle", epsilon="1/10")):
        earned = 0
        for _ in range(1000):
            if controller.turn is Player.EVEN:
                edge = controller.choose()
            else:
                edge = rng.choice([edge for edge in edges if edge.source == controller.vertex])
                controller.observe(edge)
            earned += edge.weight
        assert -2500 <= earned < 0


def test_certificates_are_saved_checked_and_rejected(arbiter, tmp_path):
    solution = arbiter.values(strategies=True)
    solution.certificate().write(tmp_path / "proof")
    certificate = mppg.Certificate.read(tmp_path / "proof")
    assert arbiter.verify(certificate) == solution
    with pytest.raises(mppg.RejectedError, match="claim rule"):
        arbiter.verify(mppg.Certificate(str(certificate).replace("0 -5/2", "0 -2")))
    parity = Game.parse("parity 0; 0 2 0 0;")
    assert parity.verify(mppg.Certificate(parity.solve(strategies=True).to_paritysol())) == {0: Player.EVEN}


def test_the_building_blocks():
    game = Game.parse('mppg 3 min-even; 0 1 0 1:-3,2:0 "a"; 1 1 1 1:0 "b"; 2 1 0 2:-1 "c";', use_labels=True)
    assert game.credits() == {"a": 3, "b": 0, "c": math.inf}
    assert game.winning_subset() == {"a", "b"}
    solver = game.decremental()
    assert solver.winners()["a"] is Player.EVEN
    assert solver.delete(["b"]) == {"b"}
    assert solver.winners()["a"] is Player.ODD


def test_games_and_results_survive_pickling(arbiter, tmp_path):
    plain, proved = arbiter.solve(-3), arbiter.values(strategies=True)
    arbiter.add_edge("idle", "crashed", 1)
    game, plain_again, proved_again = pickle.loads(pickle.dumps((arbiter, plain, proved)))
    assert (game.edges, game.start, game.to_string()) == (arbiter.edges, "idle", arbiter.to_string())
    assert (plain_again, plain_again.threshold, proved_again) == (plain, -3, proved)
    assert proved_again.strategy(Player.ODD) == proved.strategy(Player.ODD)
    assert proved_again.controller("requested").choose().target == "granted"
    copy.copy(game).add_vertex("new", Player.EVEN)
    game.write(tmp_path / "game.csv.xz", "csv")
    assert Game.read(tmp_path / "game.csv.xz", use_labels=True).values() == arbiter.values()


def test_ctrl_c_interrupts_a_solve_while_other_threads_run():
    game, started, seen = Game.parse(ENDLESS), threading.Event(), []

    def interrupt():
        started.wait()
        with pytest.raises(RuntimeError, match="another thread") as refusal:
            game.add_edge(0, 1)
        seen.append(refusal)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        game.solve(algorithm="paper", timeout=60, progress=lambda solved, total: started.set())
    assert seen and game.solve()[1] is Player.EVEN


def test_a_token_or_a_failing_callback_stops_a_solve():
    game, token = Game.parse(ENDLESS), mppg.CancelToken()
    with pytest.raises(mppg.CancelledError):
        game.solve(algorithm="paper", cancel=token, progress=lambda solved, total: token.cancel())
    with pytest.raises(ZeroDivisionError):
        game.solve(algorithm="paper", progress=lambda solved, total: total / solved)


def test_weights_are_exact_in_every_form():
    game, tenth = Game.parse("mppg 1 min-even; 0 0 0 0:-3;"), Fraction(1, 10)
    solution = game.values(strategies=True)
    for weight in (tenth, Decimal("0.10"), 0.1, "1e-1", "2/20"):
        assert game.add_edge(0, 0, weight).weight == tenth
    assert Game.from_arrays([0], [0], [0], [0], array("f", [0.1])).edges[0].weight == tenth
    assert game.add_edge(0, 0, -(2.0**55)).weight == -(2**55)
    for weight, error in [
        (math.nan, ValueError),
        (Decimal("inf"), ValueError),
        (1e-30, OverflowError),
        (None, TypeError),
    ]:
        with pytest.raises(error, match="weight"):
            game.add_edge(0, 0, weight)
    again = pickle.loads(pickle.dumps(game))
    assert [edge.weight for edge in again.edges] == [-3, *[tenth] * 5, -(2**55)]
    assert (again.values()[0], again.solve(0.1)[0], again.solve(0.1, strict=True)[0]) == (
        tenth,
        Player.EVEN,
        Player.ODD,
    )
    assert solution.witness(0).cycle[0].weight == -3


def test_reading_takes_choices_and_issues_warnings():
    file = "digraph { 7 [side=1, level=2]; 7 -> 7 [cost=0.26, time=8] }"
    choices = {"weight_from": "cost", "priority_from": "level", "owner_from": "side"}
    with pytest.warns(mppg.ReadWarning, match='"time" are not used') as caught:
        game = Game.parse(file, **choices, convention="min-even", keep_ids=True, round=1)
    assert (game.to_string(), caught[0].filename) == ("mppg 1 min-even;\n7 2 1 7:0.3;\n", __file__)
    with pytest.raises(TypeError, match="'weight' is not an option"):
        Game.parse(file, weight="cost")


def test_reading_obeys_a_timeout_and_a_token(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    token = mppg.CancelToken()
    token.cancel()
    for read in (Game.read, mppg.Certificate.read):
        with pytest.raises(TimeoutError, match="pipe"):
            read(tmp_path / "pipe", timeout=0.01)
        with pytest.raises(mppg.CancelledError):
            read(tmp_path / "pipe", cancel=token)


def test_a_certificate_answers_the_callers_question(tmp_path):
    game = Game.parse("mppg 1 min-even; 0 1 1;")
    certificate = game.solve(2, dead_ends="lose", strategies=True).certificate()
    certificate.write(tmp_path / "proof")
    assert (certificate.dead_ends, mppg.Certificate("0 0;").dead_ends) == ("lose", None)
    assert game.verify(str(tmp_path / "proof")).threshold == 2
    assert game.verify(tmp_path / "proof", threshold=2, dead_ends="lose") == {0: Player.EVEN}
    for question in ({"dead_ends": "error"}, {"dead_ends": "loop"}, {"threshold": 3}, {"threshold": 2, "strict": True}):
        with pytest.raises(mppg.RejectedError):
            game.verify(certificate, **question)
    with pytest.raises(TypeError, match="a Certificate or a path"):
        game.verify(None)


def test_one_edge_is_looked_up_without_copying_the_others():
    game = Game.from_arrays([0], [0], bytes(100_000), bytes(100_000), range(100_000))
    tracemalloc.start()
    found = game.edges[-1].weight, len(game.edges), game.edges[2:4]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found == (99_999, 100_000, [(2, 0, 0, 2), (3, 0, 0, 3)]) and peak < 50_000


def test_the_edges_are_a_list_of_the_callers_own(arbiter):
    plain, before = [arbiter.edges[index] for index in range(11)], arbiter.edges
    for use in (
        lambda edges: edges == arbiter.edges,
        lambda edges: [plain[0]].__iadd__(edges) + edges + edges,
        lambda edges: (edges.sort(key=lambda edge: edge.weight), edges.pop(), len(edges), edges[0]),
        lambda edges: (json.dumps(edges), pickle.loads(pickle.dumps(edges)), isinstance(edges, list)),
        lambda edges: (plain[3] in edges, tuple(edges), repr(edges)),
    ):
        assert use(arbiter.edges) == use(list(plain))
    arbiter.add_edge("idle", "requested", 1)
    assert before == plain
    assert (arbiter.successors("idle"), [edge.id for edge in arbiter.out_edges("idle")]) == (
        ["idle", "requested"],
        [0, 1, 11],
    )


def test_a_copy_of_a_controller_plays_on_by_itself(arbiter):
    controller = arbiter.values(strategies=True).controller("requested")
    copies = copy.copy(controller), copy.deepcopy(controller)
    assert controller.choose().target == "granted"
    assert [twin.vertex for twin in copies] == ["requested"] * 2
    with pytest.warns(UserWarning, match="shares its deletions"):
        copy.copy(arbiter.decremental())


def test_players_print_and_are_given_as_words():
    game = Game()
    game.add_vertex("x", "Odd")
    assert f"{game.owner('x')} {Player.EVEN!s} {Player.ODD:>4} {Player.ODD:d}" == "odd even  odd 1"
    with pytest.raises(ValueError, match="'even', 'odd'"):
        game.add_vertex("y", "nobody")
    with pytest.raises(KeyError) as refusal:
        game.owner("\x1b" * 200_000)
    assert len(str(refusal.value)) < 200


def test_the_signatures_are_those_of_the_header():
    from mppg._native import SIGNATURES

    codes = {"uint8_t": "B", "int32_t": "i", "uint32_t": "I", "int64_t": "q", "size_t": "z", "double": "d"}
    header = (ROOT / "include/mppg.h").read_text()
    for signature, names in SIGNATURES.items():
        for name in names.split():
            parameters = re.search(rf"^mppg_status mppg_{name}\(([^)]*)\)", header, re.MULTILINE)[1].split(",")
            declared = "".join("p" if "*" in text else codes.get(text.split()[0], "c") for text in parameters)
            assert declared == signature.replace("s", "p"), name
