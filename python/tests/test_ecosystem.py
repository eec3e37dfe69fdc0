"""NumPy, NetworkX, Graphviz, Dask, and the code that the manual shows."""

import doctest
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx
import numpy
import pytest

import mppg
from mppg import Game

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.filterwarnings("error::mppg.ReadWarning")


@pytest.mark.parametrize("dtype", ["i1", "u2", "i4", "u4", "i8", "u8", ">i4", "O"])
def test_arrays_of_any_integer_type_and_stride_give_the_same_game(dtype):
    edges = numpy.array([[0, 1, 3], [1, 0, 4]], dtype=dtype)
    game = Game.from_arrays(numpy.array([False, True]), bytes([2, 1]), *edges.T, convention="max-even")
    assert game.to_string() == "mppg 2 max-even;\n0 2 0 1:3;\n1 1 1 0:4;\n"
    assert game.values()[numpy.int64(1)] == Fraction(7, 2)


def test_bad_arrays_are_refused():
    with pytest.raises(TypeError, match=r"entry 0 of `priorities`: the number 2\.5 is not an integer"):
        Game.from_arrays([0], numpy.array([2.5]), [0], [0])
    with pytest.raises(ValueError, match="entry 1 of `weights` is masked"):
        Game.from_arrays([0], [0], [0, 0], [0, 0], numpy.ma.array([1, 999], mask=[False, True]))
    with pytest.raises(ValueError, match="entry 0 of `weights`: the weight nan"):
        Game.from_arrays([0], [0], [0], [0], numpy.array([numpy.nan], dtype="f4"))
    with pytest.raises(OverflowError, match="entry 1 of `targets`"):
        Game.from_arrays([0], [0], [0, 0], numpy.array([0, -1], dtype="i4"))
    with pytest.raises(ValueError, match="2 sources, 1 targets"):
        Game.from_arrays([0], [0], [0, 0], [0])
    with pytest.raises(ValueError, match="dimensions"):
        Game.from_arrays([0], [0], numpy.zeros((1, 1), dtype=int), [0])


def test_networkx_keeps_the_whole_game():
    game = Game.read(ROOT / "examples/arbiter.mppg", use_labels=True)
    game.add_edge("crashed", "crashed", 7)
    assert Game.from_networkx(game.to_networkx()).to_string() == game.to_string()
    with pytest.raises(ValueError, match="node 0 has no `owner`"):
        Game.from_networkx(networkx.DiGraph([(0, 1)]))


@pytest.mark.parametrize("dtype", ["f2", "f4", ">f4", "f8", "U4"])
def test_floats_of_any_width_count_as_their_shortest_decimal(dtype):
    weights, zeros = numpy.array(["0.1", "-2.5", "3"]).astype(dtype), numpy.zeros(3)
    expected = [Fraction(1, 10), Fraction(-5, 2), 3]
    for column in (weights, list(weights), numpy.ma.array(weights)):
        assert [edge.weight for edge in Game.from_arrays(["odd"], [0.0], zeros, zeros, column).edges] == expected


def test_results_become_arrays():
    game = Game.parse("mppg 2 min-even; 5 0 0 5:0.5; 9 1 0 9:7;")
    assert numpy.asarray(game.values()).tolist() == [Fraction(1, 2), -numpy.inf]
    assert game.values().to_numpy(float).dtype == float
    assert numpy.asarray(game.solve()).tolist() == [0, 1]


def loops(node, *edges):
    graph = networkx.MultiDiGraph()
    graph.add_node("a", **node)
    graph.add_edges_from(("a", "a", edge) for edge in edges)
    return graph


def test_networkx_attributes_are_used_or_reported():
    with pytest.raises(ValueError, match="'cost' are not used"):
        Game.from_networkx(loops({"owner": 0}, {"cost": 3}))
    with pytest.raises(ValueError, match="'color' are not used"):
        Game.from_networkx(loops({"owner": 0, "color": 1}, {}))
    with pytest.raises(ValueError, match="no attribute 'price'"):
        Game.from_networkx(loops({"owner": 0}, {"cost": 3}), weight_from="price")
    graph = loops({"side": "odd", "level": 2, "pos": "1,2"}, {"cost": 3, "time": "8"}, {"cost": 4, "time": "9"})
    with pytest.warns(mppg.ReadWarning, match=r"'time' are not used \(2 in all\)") as caught:
        game = Game.from_networkx(graph, weight_from="cost", priority_from="level", owner_from="side")
    assert (game.values()["a"], game.priority("a"), caught[0].filename) == (3, 2, __file__)
    assert Game.from_networkx(loops({"weight": numpy.float32(0.1)}, {}), owner="even").values()["a"] == Fraction(1, 10)
    with pytest.raises(ValueError, match=r"edge \('a', 'a'\): the weight 'heavy'"):
        Game.from_networkx(loops({"owner": 0}, {"weight": "heavy"}))


def test_networkx_attributes_may_be_text_or_defaults_as_its_readers_leave_them():
    graph = loops({"player": "1", "priority": '"2"'}, {"weight": '"-0.5"', "label": '"-0.5"'}, {})
    graph.graph["edge_default"] = {"weight": "7/2"}
    assert Game.from_networkx(graph).to_string() == 'mppg 1 min-even;\n0 2 1 0:-0.5,0:3.5 "a";\n'


def test_jupyter_gets_a_picture_only_where_graphviz_is(monkeypatch):
    game = Game.read(ROOT / "examples/arbiter.mppg")
    assert "overloaded" in game._repr_svg_()
    assert "value &#45;9/2" in game.values()._repr_svg_()
    monkeypatch.setenv("PATH", "")
    assert game._repr_svg_() is None


def test_the_dask_example_solves_a_folder_despite_a_bad_file(tmp_path):
    shutil.copy(ROOT / "examples/arbiter.mppg", tmp_path)
    (tmp_path / "bad.pg").write_text("energy 5\n0 0 0 0")
    script = ROOT / "python/examples/solve_folder.py"
    done = subprocess.run([sys.executable, script, tmp_path], capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout) == (1, "arbiter.mppg: -inf -9/2 -5/2\n")
    assert "bad.pg: <memory>:1: the header says 5" in done.stderr


@pytest.mark.parametrize("page", ["python.md", "strategies.md", "synthesis.md"])
def test_the_manual_shows_what_happens(monkeypatch, page):
    monkeypatch.chdir(ROOT)
    text = (ROOT / "docs" / page).read_text().replace("```", "")
    runner = doctest.DocTestRunner()
    manual = runner.run(doctest.DocTestParser().get_doctest(text, {}, page, None, 0))
    assert (manual.failed, doctest.testmod(mppg).failed) == (0, 0)
    assert manual.attempted > 5
