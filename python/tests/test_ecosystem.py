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


@pytest.mark.parametrize("dtype", ["i1", "u2", "i4", "u4", "i8", "u8", ">i4", "O"])
def test_arrays_of_any_integer_type_and_stride_give_the_same_game(dtype):
    edges = numpy.array([[0, 1, 3], [1, 0, 4]], dtype=dtype)
    game = Game.from_arrays(numpy.array([False, True]), bytes([2, 1]), *edges.T, convention="max-even")
    assert game.to_string() == "mppg 2 max-even;\n0 2 0 1:3;\n1 1 1 0:4;\n"
    assert game.values()[numpy.int64(1)] == Fraction(7, 2)


def test_bad_arrays_are_refused():
    with pytest.raises(TypeError, match="`weights` must hold integers"):
        Game.from_arrays([0], [0], [0], [0], numpy.array([2.5]))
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


def test_the_manual_shows_what_happens(monkeypatch):
    monkeypatch.chdir(ROOT)
    text = (ROOT / "docs/python.md").read_text().replace("```", "")
    runner = doctest.DocTestRunner()
    manual = runner.run(doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
    assert (manual.failed, doctest.testmod(mppg).failed) == (0, 0)
    assert manual.attempted > 10
