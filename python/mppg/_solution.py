"""What a solver found."""

import functools
import itertools
import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from ctypes import c_int32, c_size_t, c_uint32, c_uint64
from fractions import Fraction
from typing import Any, TypeVar

from . import _convert, _numbers, _picture
from ._certificate import Certificate
from ._controller import Controller
from ._errors import InvalidArgumentError, TooLargeError
from ._graph import Names, Snapshot
from ._native import Handle, filled, lib, scalar, short_text, text
from ._options import Settings
from ._types import NONE, Edge, Owner, Player, Rational, Statistics, Value, Witness

T = TypeVar("T")
_WINNERS, _STRICT_WINNERS, _VALUES, _CREDITS, _PARITY_CREDITS = range(5)


def _number(numerator: int, denominator: int) -> Value:
    return Fraction(numerator, denominator) if denominator else numerator * math.inf


def _results(handle: Handle, kind: int) -> list[Any]:
    count = scalar(c_uint32, lib.mppg_solution_vertex_count, handle)
    if kind in (_WINNERS, _STRICT_WINNERS):
        return list(map(tuple(Player).__getitem__, filled("B", count, lib.mppg_solution_winners, handle)))
    function = lib.mppg_solution_values if kind == _VALUES else lib.mppg_solution_credits
    try:
        terms = filled("q", count, function, handle, width=2)
    except TooLargeError:
        texts = (short_text(lib.mppg_solution_value_text, handle, vertex) for vertex in range(count))
        return list(map(_numbers.parse, texts))
    return list(map(functools.cache(_number), terms[::2], terms[1::2]))


class Solution(Mapping[Hashable, T]):
    """A mapping from each vertex to its winner, value or credit.

    Strategies, witnesses and the certificate need `strategies=True` when solving.
    """

    threshold: Fraction | None
    """The threshold, if this holds winners."""
    strict: bool
    has_parity_credits: bool = False
    """Whether these are credits with which Even also satisfies parity."""
    statistics: Statistics

    def __init__(self, handle: Handle, snapshot: Snapshot) -> None:
        kind = scalar(c_int32, lib.mppg_solution_kind, handle)
        self._native: tuple[Handle, Snapshot] | None = handle, snapshot
        self._names = snapshot.graph.names
        self._results: Sequence[T] = _results(handle, kind)
        self.threshold = Fraction(short_text(lib.mppg_solution_threshold_text, handle)) if kind < _VALUES else None
        self.strict, self.has_parity_credits = kind == _STRICT_WINNERS, kind == _PARITY_CREDITS
        self.statistics = Statistics(*(scalar(c_uint64, lib.mppg_solution_statistic, handle, i) for i in range(5)))

    def __getitem__(self, vertex: Hashable) -> T:
        return self._results[self._index(vertex)]

    def __iter__(self) -> Iterator[Hashable]:
        return itertools.islice(self._names.by_index, len(self))

    def __len__(self) -> int:
        return len(self._results)

    def __repr__(self) -> str:
        shown = ", ".join(f"{vertex!r}: {result!r}" for vertex, result in itertools.islice(self.items(), 10))
        return f"Solution({{{shown}{', ...' if len(self) > 10 else ''}}})"

    def to_numpy(self, dtype: Any = None) -> Any:
        """The results in the order of the vertices, which `numpy.asarray` gives too.

        Winners are 0 or 1. Values and credits are exact objects, unless you ask for `float`.
        """
        import numpy

        return numpy.array(
            self._results, dtype=(object if self.threshold is None else "u1") if dtype is None else dtype
        )

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        if copy is False:
            raise InvalidArgumentError("a solution's array is always a copy")
        return self.to_numpy(dtype)

    def _index(self, vertex: Hashable) -> int:
        return self._names.index(vertex, len(self))

    def _parts(self) -> tuple[Handle, Snapshot]:
        if self._native is None:
            raise InvalidArgumentError("this solution was pickled without strategies; solve with strategies=True")
        return self._native

    def strategy(self, player: Owner) -> dict[Hashable, Edge]:
        """A player's optimal move at each of his or her vertices where a move can help.

        Odd always has such a strategy. Even has one if all weights are equal or all priorities are even, and often
        otherwise. Where none is found this raises for her, and `controller` plays instead.
        """
        handle, snapshot = self._parts()
        ids = filled("I", len(self), lib.mppg_solution_strategy, handle, _convert.player(player))
        return {edge.source: edge for edge in snapshot.graph.edges([edge for edge in ids if edge != NONE])}

    def controller(self, start: Hashable, epsilon: Rational | None = None) -> Controller:
        """Even's optimal strategy from `start`. With `epsilon`, it has finite memory and loses at most that."""
        handle, snapshot = self._parts()
        if epsilon is None:
            return Controller(Handle("controller", lib.mppg_controller_create, handle, self._index(start)), snapshot)
        arguments = handle, self._index(start), *_numbers.terms(epsilon, "epsilon")
        return Controller(Handle("controller", lib.mppg_controller_create_finite, *arguments), snapshot)

    def witness(self: "Solution[Value]", vertex: Hashable) -> Witness:
        """The path and the cycles that explain a vertex's value."""
        handle, snapshot = self._parts()
        witness = Handle("witness", lib.mppg_solution_witness, handle, self._index(vertex))
        sizes = [scalar(c_size_t, lib.mppg_witness_length, witness, part) for part in range(3)]
        parts = [filled("I", size, lib.mppg_witness_edges, witness, part) for part, size in enumerate(sizes)]
        return Witness(self[vertex], *map(snapshot.graph.edges, parts))

    def certificate(self) -> Certificate:
        """The answer with its proof."""
        return Certificate._wrap(Handle("certificate", lib.mppg_solution_certificate, self._parts()[0]))

    def to_paritysol(self) -> str:
        """The winners and moves of a plain parity game, in PGSolver's format."""
        handle, snapshot = self._parts()
        with snapshot.graph.reading() as game:
            return text(lib.mppg_solution_write_paritysol, handle, game)

    def to_dot(self) -> str:
        """A picture of the game with this solution, in Graphviz's DOT."""
        handle, snapshot = self._parts()
        return _picture.dot(snapshot.graph, handle)

    def _repr_svg_(self) -> str | None:
        return None if self._native is None else _picture.svg(self._native[1].graph, self.to_dot)

    def __getstate__(self) -> dict[str, Any]:
        try:
            proof = self.certificate(), self._parts()[1]
        except InvalidArgumentError:
            proof = None
        return {**vars(self), "_names": self._names.by_index[: len(self)], "_native": proof}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """The strategies come back from the certificate."""
        vars(self).update(state, _names=Names(state["_names"]))
        if state["_native"] is not None:
            certificate, snapshot = state["_native"]
            with snapshot.graph.reading() as game:
                arguments = certificate._handle, game, Settings({"strategies": True}).handle
                self._native = Handle("solution", lib.mppg_certificate_verify, *arguments), snapshot
