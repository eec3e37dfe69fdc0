"""A game's C handle together with its vertices' names."""

import re
import threading
from array import array
from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from ctypes import c_int64, c_uint32
from fractions import Fraction
from typing import Any

from ._errors import brief
from ._native import Handle, address, filled, lib, scalar, text
from ._types import Edge

Columns = tuple["array[int]", "array[int]", "array[int]"]
"""Sources, targets and weights. Unless the weights are integers, each is a numerator and a denominator."""

# Up to so many edges are fetched one by one, without a copy of all.
_FEW_EDGES = 64


class Names:
    """Names by index, and indices by name. They are only ever added to."""

    def __init__(self, names: Sequence[Hashable]) -> None:
        self.by_index = names
        self._by_name: dict[Hashable, int] | None = None

    def find(self, name: Hashable) -> int | None:
        if isinstance(self.by_index, range) and type(name) is int:
            return name if name in self.by_index else None
        return self.by_name().get(name)

    def index(self, name: Hashable, count: int | None = None) -> int:
        """The index of a name among the first `count`."""
        found = self.find(name)
        if found is None or (count is not None and found >= count):
            raise KeyError(f"there is no vertex {brief(name)}")
        return found

    def by_name(self) -> dict[Hashable, int]:
        if self._by_name is None:
            self._by_name = dict(zip(self.by_index, range(len(self.by_index)), strict=True))
        return self._by_name

    def append(self, name: Hashable) -> None:
        self.by_name()[name] = len(self.by_index)
        if not isinstance(self.by_index, list):
            self.by_index = list(self.by_index)
        self.by_index.append(name)


class Graph:
    """The library runs without the GIL, so this keeps a change from meeting any other call."""

    def __init__(self, handle: Handle, names: Names) -> None:
        self.names = names
        self._handle = handle
        self._lock = threading.Lock()
        self._readers = 0
        self._cache: dict[str, Any] = {}

    @contextmanager
    def reading(self) -> Iterator[Handle]:
        with self._lock:
            self._readers += 1
        try:
            yield self._handle
        finally:
            with self._lock:
                self._readers -= 1

    @contextmanager
    def writing(self) -> Iterator[Handle]:
        with self._lock:
            if self._readers:
                raise RuntimeError("the game cannot change while another thread is using it")
            self._cache.clear()
            yield self._handle

    def edge_count(self) -> int:
        with self.reading() as handle:
            return scalar(c_uint32, lib.mppg_game_edge_count, handle)

    def column(self, name: str, code: str) -> "array[int]":
        """The owners or the priorities."""
        with self.reading() as handle:
            if name not in self._cache:
                self._cache[name] = filled(code, len(self.names.by_index), getattr(lib, f"mppg_game_{name}"), handle)
            column: array[int] = self._cache[name]
            return column

    def edge_columns(self) -> Columns:
        with self.reading() as handle:
            if "edges" not in self._cache:
                count, whole = self.edge_count(), scalar(c_int64, lib.mppg_game_denominator, handle) == 1
                fresh = array("I", [0]) * count, array("I", [0]) * count, array("q", [0] if whole else [0, 0]) * count
                (lib.mppg_game_edges if whole else lib.mppg_game_fractional_edges)(handle, *map(address, fresh), count)
                self._cache["edges"] = fresh
            columns: Columns = self._cache["edges"]
            return columns

    def _edge(self, edge: int) -> Edge:
        source, target, terms = array("I", [0]), array("I", [0]), array("q", [0, 0])
        with self.reading() as handle:
            lib.mppg_game_edge(handle, edge, address(source), address(target), address(terms))
        return Edge(edge, self.names.by_index[source[0]], self.names.by_index[target[0]], exact_weight(*terms))

    def edges(self, ids: Sequence[int]) -> list[Edge]:
        if len(ids) <= _FEW_EDGES and "edges" not in self._cache:
            return list(map(self._edge, ids))
        (sources, targets, weights), names = self.edge_columns(), self.names.by_index
        earned = (
            weights.__getitem__ if len(weights) == len(sources) else lambda i: exact_weight(*weights[2 * i : 2 * i + 2])
        )
        return [Edge(edge, names[sources[edge]], names[targets[edge]], earned(edge)) for edge in ids]

    def out_edges(self, vertex: int) -> list[Edge]:
        """The first call after a change sorts all edges by their sources."""
        with self.reading():
            source = self.edge_columns()[0].__getitem__
            if "by source" not in self._cache:
                self._cache["by source"] = array("I", sorted(range(self.edge_count()), key=source))
            order = self._cache["by source"]
            return self.edges(
                order[bisect_left(order, vertex, key=source) : bisect_left(order, vertex + 1, key=source)]
            )

    def __reduce__(self) -> tuple[Any, ...]:
        # A file groups the edges by vertex, which would renumber them, so they travel apart.
        with self.reading() as handle:
            vertices = re.sub(r"(?m)^(\d+ \d+ \d) [-\d:,./]+", r"\1", text(lib.mppg_game_write_memory, handle, 0))
            return restore, (vertices.encode(), self.edge_columns(), self.names.by_index[:])


def exact_weight(numerator: int, denominator: int) -> int | Fraction:
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def add_edges(game: Handle, edges: Columns) -> None:
    function = lib.mppg_game_add_edges if len(edges[2]) == len(edges[0]) else lib.mppg_game_add_fractional_edges
    function(game, *map(address, edges), len(edges[0]))


def restore(vertices: bytes, edges: Columns, names: Sequence[Hashable]) -> Graph:
    handle = Handle("game", lib.mppg_game_read_memory, vertices, len(vertices), None)
    add_edges(handle, edges)
    return Graph(handle, Names(names))


class Snapshot:
    """The game as it was when it was solved. It gets a copy of its own if the game changes."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
