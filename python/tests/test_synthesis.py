"""Synthesis through the Python package."""

import doctest
import math
import pickle
import re
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

import mppg
from mppg.synthesis import Specification

ROOT = Path(__file__).parents[2]
CLIENTS = ROOT / "examples/two_clients.ehoa"


def test_a_server_earns_its_guarantee_in_every_format(tmp_path: Path) -> None:
    specification = Specification.read(CLIENTS, weights={"w1": -0.1, "w2": "-1/5"})
    assert (specification.inputs, specification.outputs) == (("r1", "r2"), ("g1", "g2", "w1", "w2"))
    assert specification.value() == specification.game().values()[0] == Fraction(-1, 10)
    server = specification.synthesize(0.01)
    assert (server.value, server.guarantee) == (Fraction(-1, 10), Fraction(-11, 100))
    for format in ("aiger", "aig", "hoa"):
        server.write(tmp_path / "server", format)
        for source in (server, tmp_path / "server", str(tmp_path / "server"), server.to_bytes(format)):
            evaluation = specification.evaluate(source)
            assert (evaluation.value, evaluation.violation) == (server.guarantee, None)
    assert ("<svg" in (server._repr_svg_() or "")) == bool(shutil.which("dot"))


def test_a_controller_runs_by_names() -> None:
    monitor = ROOT / "examples/waiting.hoa"
    for source in (monitor, monitor.read_bytes()):
        server = Specification.read(CLIENTS, weights={"w2": -4}, monitors=[source]).synthesize()
        assert server.guarantee == Fraction(-7, 3)
    state, grants = 0, []
    for _ in range(31):
        assert server.step(state, {"r1": True, "r2": 0}) == server.step(state, ["r1"])
        state, outputs = server.step(state, {"r1", "r2"})
        grants += outputs & {"g1", "g2"}
    assert (grants.count("g1"), grants.count("g2")) == (10, 20)
    with pytest.raises(mppg.InvalidArgumentError, match="'g1' is no input"):
        server.step(0, ["g1"])
    with pytest.raises(TypeError, match="takes several"):
        server.step(0, "r1")


def test_an_unrealizable_specification_has_no_controller() -> None:
    specification = Specification.parse(CLIENTS.read_text(), outputs=["w1"])
    assert specification.synthesize() is None and specification.value() == -math.inf


def test_a_violation_names_what_is_on() -> None:
    with pytest.warns(mppg.ReadWarning, match="the outputs have no names") as caught:
        evaluation = Specification.read(CLIENTS).evaluate(b"aag 0 0 0 4 0\n0\n0\n1\n1\n")
    assert caught[0].filename == __file__ and evaluation.value == -math.inf
    assert evaluation.violation.prefix[0] - {"r1", "r2"} == {"w1", "w2"} and evaluation.violation.cycle
    assert "does not accept this run" in str(evaluation.violation)


def test_failures_are_the_packages_exceptions() -> None:
    weights = {"w1": -1, "w2": -2}
    for call, exception in [
        (lambda: Specification.parse("HOA: v1"), mppg.ParseError),
        (lambda: Specification.read(CLIENTS, monitors=["none"]), mppg.FileError),
        (lambda: Specification.read(CLIENTS, monitors="none"), TypeError),
        (lambda: Specification.read(CLIENTS, weight=weights), TypeError),
        (lambda: Specification.read(CLIENTS, weights={"w3": 1}), mppg.InvalidArgumentError),
        (lambda: Specification.read(CLIENTS, weights={"w1\0": 1}), mppg.InvalidArgumentError),
        (lambda: Specification.read(CLIENTS, max_memory=0).value(), mppg.LimitError),
        (lambda: Specification.read(CLIENTS, max_states=5).synthesize(), mppg.LimitError),
        (lambda: Specification.read(CLIENTS).value(timeout=0), mppg.SolveTimeoutError),
        (lambda: Specification.read(CLIENTS, weights=weights).synthesize(0), mppg.InfiniteMemoryError),
        (lambda: Specification.read(CLIENTS).synthesize().to_bytes("verilog"), mppg.InvalidArgumentError),
        (lambda: pickle.dumps(Specification.read(CLIENTS)), TypeError),
    ]:
        with pytest.raises(exception):
            call()
    with pytest.warns(mppg.ReadWarning, match="no `Start:`") as caught:
        Specification.parse(CLIENTS.read_text().replace("Start: 0", ""))
    assert caught[0].filename == __file__


def test_the_modules_example_holds() -> None:
    failed, attempted = doctest.testmod(mppg.synthesis)
    assert failed == 0 < attempted


def test_the_signatures_are_those_of_the_header() -> None:
    from mppg._synthesis_native import SIGNATURES

    codes = {"int32_t": "i", "uint32_t": "I", "size_t": "z"}
    header = (ROOT / "include/mppg_synthesis.h").read_text()
    for signature, names in SIGNATURES.items():
        for name in names.split():
            parameters = re.search(rf"^mppg_status mppg_{name}\(([^)]*)\)", header, re.MULTILINE)[1].split(",")
            declared = "".join("p" if "*" in text else codes[text.split()[0]] for text in parameters)
            assert declared == signature.replace("s", "p"), name
