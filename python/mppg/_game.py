"""Building, reading and solving a game."""

from __future__ import annotations

import copy
import os
import weakref
from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from ctypes import c_int32, c_uint32
from typing import TYPE_CHECKING, Any

from . import _convert, _machine, _networkx, _numbers, _picture, _reading
from ._certificate import Certificate
from ._decremental import Decremental
from ._edges import Edges
from ._errors import InvalidArgumentError, brief
from ._graph import Graph, Names, Snapshot, add_edges, exact_weight
from ._machine import Machine
from ._native import Handle, address, filled, lib, scalar, text
from ._options import CancelToken, Options, Settings
from ._reading import ReadOptions
from ._solution import Solution
from ._types import CONVENTIONS, FORMATS, NONE, Convention, Edge, Format, Owner, Player, Rational, Value

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Game:
    """A mean-payoff parity game, whose vertices have any hashable names.

    It can be solved, extended and solved again, and several threads may solve it at once.
    """

    def __init__(self, convention: Convention = "min-even") -> None:
        self._adopt(_create(array("B"), array("I"), convention, []))

    def _adopt(self, graph: Graph) -> Game:
        self._graph = graph
        self._snapshot: Callable[[], Snapshot | None] = lambda: None
        return self

    @classmethod
    def from_arrays(
        cls,
        owners: Iterable[Owner],
        priorities: Iterable[int],
        sources: Iterable[int],
        targets: Iterable[int],
        weights: Iterable[Rational] | None = None,
        *,
        convention: Convention = "min-even",
    ) -> Game:
        """A game on the vertices 0, 1, 2 and so on, from NumPy arrays, other buffers or iterables."""
        owned = _numbers.integers(owners, "B", "owners", _convert.player)
        ranked = _numbers.integers(priorities, "I", "priorities")
        if len(owned) != len(ranked):
            raise InvalidArgumentError(f"there are {len(owned)} owners, but {len(ranked)} priorities")
        starts, ends = _numbers.integers(sources, "I", "sources"), _numbers.integers(targets, "I", "targets")
        earned, count = (array("q", [0]) * len(starts), len(starts)) if weights is None else _numbers.weights(weights)
        if not len(starts) == len(ends) == count:
            raise InvalidArgumentError(f"there are {len(starts)} sources, {len(ends)} targets and {count} weights")
        graph = _create(owned, ranked, convention, range(len(owned)))
        with graph.writing() as handle:
            add_edges(handle, (starts, ends, earned))
        return cls.__new__(cls)._adopt(graph)

    @classmethod
    def read(cls, path: _convert.FilePath, *, use_labels: bool = False, **options: Unpack[ReadOptions]) -> Game:
        """Reads a file in any format, plain or compressed. Doubts about it are issued as `ReadWarning`s.

        Vertices are named by the file's ids or, with `use_labels`, by their labels where they have one.
        """
        return cls._named(_reading.warn(_reading.file("game", lib.mppg_game_read_file, path, options)), use_labels)

    @classmethod
    def parse(cls, source: str | bytes, *, use_labels: bool = False, **options: Unpack[ReadOptions]) -> Game:
        """As `read`, from a file's contents."""
        handle = _reading.warn(_reading.memory("game", lib.mppg_game_read_memory, source, options))
        return cls._named(handle, use_labels)

    @classmethod
    def _named(cls, handle: Handle, use_labels: bool) -> Game:
        ids = filled("I", scalar(c_uint32, lib.mppg_game_vertex_count, handle), lib.mppg_game_ids, handle)
        names = Names(ids.tolist() if ids and ids[-1] >= len(ids) else range(len(ids)))
        if use_labels:
            names = Names([text(lib.mppg_game_label, handle, index) or name for index, name in enumerate(ids)])
            for index, name in enumerate(names.by_index):
                if names.find(name) != index:
                    raise InvalidArgumentError(f"two vertices have the label {brief(name)}; read without use_labels")
        return cls.__new__(cls)._adopt(Graph(handle, names))

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        *,
        weight_from: Hashable = None,
        priority_from: Hashable = None,
        owner_from: Hashable = None,
        owner: Owner | None = None,
        convention: Convention | None = None,
    ) -> Game:
        """A game from a directed NetworkX graph, whose attributes may be numbers or their text.

        Nodes need an `owner` or a `player`, unless `owner` is given. A missing `priority` or `weight` is 0. Numbers
        under other names get a `ReadWarning`, or raise if the graph has neither. `convention` overrides the graph's.
        """
        reader = _networkx.Reader(graph, {"weight": weight_from, "priority": priority_from, "owner": owner_from}, owner)
        game = cls(convention or graph.graph.get("convention", "min-even"))
        for node, mover, priority, label in reader.vertices():
            with _networkx.place("node", node):
                game.add_vertex(node, mover, priority, label=label)
        reader.report_unused()
        for source, target, weight in reader.edges():
            with _networkx.place("edge", (source, target)):
                game.add_edge(source, target, weight)
        if "start" in graph.graph:
            game.start = graph.graph["start"]
        return game

    def to_networkx(self) -> Any:
        """A NetworkX `MultiDiGraph` with the attributes that `from_networkx` reads. Edge keys are edge ids."""
        import networkx

        graph = networkx.MultiDiGraph(convention=self.convention)
        if self.start is not None:
            graph.graph["start"] = self.start
        for vertex in self.vertices:
            graph.add_node(vertex, owner=int(self.owner(vertex)), priority=self.priority(vertex))
            if label := self.label(vertex):
                graph.nodes[vertex]["label"] = label
        graph.add_edges_from((edge.source, edge.target, edge.id, {"weight": edge.weight}) for edge in self.edges)
        return graph

    def write(self, path: _convert.FilePath, format: Format = "mppg") -> None:
        """Writes a file, whole or not at all. The endings .gz, .bz2 and .xz compress it."""
        with self._graph.reading() as handle:
            lib.mppg_game_write_file(handle, _convert.choice(format, FORMATS, "format"), _convert.path(path))

    def to_string(self, format: Format = "mppg") -> str:
        """What `write` would write."""
        with self._graph.reading() as handle:
            return text(lib.mppg_game_write_memory, handle, _convert.choice(format, FORMATS, "format"))

    def to_dot(self) -> str:
        """A picture in Graphviz's DOT."""
        return _picture.dot(self._graph, None)

    @contextmanager
    def _changing(self) -> Iterator[Handle]:
        if snapshot := self._snapshot():
            snapshot.graph = copy.copy(self._graph)
            self._snapshot = lambda: None
        with self._graph.writing() as handle:
            yield handle

    def add_vertex(self, name: Hashable, owner: Owner, priority: int = 0, *, label: str | None = None) -> None:
        """Adds a vertex. Files and pictures show its `label`, which by default is its name unless that is an int."""
        numbers = _convert.player(owner), _numbers.integer(priority, "I", "priority")
        shown = ("" if isinstance(name, int) else name) if label is None else label
        encoded = _convert.c_string(str(shown).encode(), "label")
        with self._changing() as handle:
            if name in self:
                raise InvalidArgumentError(f"there already is a vertex {brief(name)}")
            index = scalar(c_uint32, lib.mppg_game_add_vertex, handle, *numbers)
            self._graph.names.append(name)
            if encoded:
                lib.mppg_game_set_label(handle, index, encoded)

    def add_edge(self, source: Hashable, target: Hashable, weight: Rational = 0) -> Edge:
        """Adds an edge between existing vertices. Loops and parallel edges are allowed."""
        names, terms = self._graph.names, _numbers.terms(weight, "weight")
        ends = names.index(source), names.index(target)
        with self._changing() as handle:
            if terms[1] == 1:
                lib.mppg_game_add_edge(handle, *ends, terms[0])
            else:
                add_edges(handle, (array("I", ends[:1]), array("I", ends[1:]), array("q", terms)))
            return Edge(scalar(c_uint32, lib.mppg_game_edge_count, handle) - 1, source, target, exact_weight(*terms))

    @property
    def vertices(self) -> Sequence[Hashable]:
        """The vertices' names, in the order of adding."""
        return self._graph.names.by_index[:]

    @property
    def edges(self) -> list[Edge]:
        """The edges, in the order of adding. Looking up one does not copy the others."""
        return Edges(self._graph.edge_count(), self._graph.edges)

    def out_edges(self, vertex: Hashable) -> list[Edge]:
        """The edges that leave a vertex, in the order of adding."""
        return self._graph.out_edges(self._graph.names.index(vertex))

    def successors(self, vertex: Hashable) -> list[Hashable]:
        """The vertices that a vertex has edges to, each once."""
        return list(dict.fromkeys(edge.target for edge in self.out_edges(vertex)))

    @property
    def convention(self) -> Convention:
        """Whether the least or the greatest priority seen infinitely often decides a play."""
        with self._graph.reading() as handle:
            return CONVENTIONS[scalar(c_int32, lib.mppg_game_convention, handle)]

    @property
    def start(self) -> Hashable:
        """The vertex marked as the start, or None."""
        with self._graph.reading() as handle:
            index = scalar(c_uint32, lib.mppg_game_start, handle)
        return None if index == NONE else self._graph.names.by_index[index]

    @start.setter
    def start(self, vertex: Hashable) -> None:
        with self._changing() as handle:
            lib.mppg_game_set_start(handle, self._graph.names.index(vertex))

    def owner(self, vertex: Hashable) -> Player:
        """Who moves at a vertex."""
        return Player(self._graph.column("owners", "B")[self._graph.names.index(vertex)])

    def priority(self, vertex: Hashable) -> int:
        """A vertex's priority."""
        return self._graph.column("priorities", "I")[self._graph.names.index(vertex)]

    def label(self, vertex: Hashable) -> str | None:
        """A vertex's label."""
        with self._graph.reading() as handle:
            return text(lib.mppg_game_label, handle, self._graph.names.index(vertex)) or None

    def _solve(self, settings: Settings, function: Callable[..., Any]) -> Solution[Any]:
        with self._graph.reading() as game:
            handle = settings.run(lambda: Handle("solution", function, game, settings.handle))
            return Solution(handle, self._current())

    def _current(self) -> Snapshot:
        snapshot = self._snapshot() or Snapshot(self._graph)
        self._snapshot = weakref.ref(snapshot)
        return snapshot

    def values(self, **options: Unpack[Options]) -> Solution[Value]:
        """Each vertex's value: a `Fraction`, or an infinite float."""
        return self._solve(Settings(options), lib.mppg_game_compute_values)

    def solve(self, threshold: Rational = 0, *, strict: bool = False, **options: Unpack[Options]) -> Solution[Player]:
        """Each vertex's winner: Even where the value is at least `threshold` or, if `strict`, above it."""
        bound = _threshold_text(threshold)
        solve = lib.mppg_game_solve_threshold_text
        return self._solve(Settings(options, strict), lambda game, *rest: solve(game, bound, *rest))

    def credits(self, *, parity: bool = False, **options: Unpack[Options]) -> Solution[Value]:
        """Each vertex's least initial credit in the energy game, or `math.inf`. Priorities count only with `parity`."""
        function = lib.mppg_game_compute_parity_credits if parity else lib.mppg_game_compute_credits
        return self._solve(Settings(options), function)

    def machine(
        self,
        start: Hashable = None,
        *,
        epsilon: Rational | None = None,
        threshold: Rational | None = None,
        strict: bool = False,
        credit: Rational | None = None,
        player: Owner = Player.EVEN,
        parity: bool = True,
        max_states: int | None = None,
        **options: Unpack[Options],
    ) -> Machine:
        """A player's strategy from `start`, or else from the game's start, as a minimised finite machine.

        It is optimal if a finite one can be. Otherwise it loses at most `epsilon`, or raises `InfiniteMemoryError`.
        Instead it may only win at a `threshold`, or never fall below 0 with a `credit`, which may be "least".
        """
        if start is None and None not in self and (start := self.start) is None:
            raise InvalidArgumentError("the game has no start vertex; name the one at which the machine starts")
        amounts = {"epsilon": epsilon, "threshold": threshold, "credit": credit}
        goal, settings = _machine.goal(amounts, strict, player, parity, max_states), Settings(options)
        with self._graph.reading() as game:
            arguments = game, self._graph.names.index(start), goal, settings.handle
            return Machine(settings.run(lambda: Handle("machine", lib.mppg_game_machine, *arguments)), self._current())

    def read_machine(
        self, path: _convert.FilePath, *, timeout: float | None = None, cancel: CancelToken | None = None
    ) -> Machine:
        """Reads a machine for this game from a JSON file. `Machine.verify` checks it."""
        limits: ReadOptions = {"timeout": timeout, "cancel": cancel}
        with self._graph.reading() as game:
            read = lib.mppg_machine_read_file
            handle = _reading.file("machine", lambda file, *rest: read(file, game, *rest), path, limits)
            return Machine(handle, self._current())

    def verify(
        self,
        certificate: Certificate | _convert.FilePath,
        *,
        threshold: Rational | None = None,
        strict: bool = False,
        **options: Unpack[Options],
    ) -> Solution[Any]:
        """The answer that a certificate, or the one in a file, proves. Raises `RejectedError` if it proves none.

        It must be for the `threshold` and the `dead_ends` that you state, and otherwise its own apply.
        """
        if isinstance(certificate, str | os.PathLike):
            certificate = Certificate.read(certificate, timeout=options.get("timeout"), cancel=options.get("cancel"))
        if not isinstance(certificate, Certificate):
            raise TypeError(f"verify takes a Certificate or a path, not {brief(certificate)}")
        settings, proof = Settings(options, strict), certificate._handle
        if threshold is None and not strict:
            return self._solve(settings, lambda *rest: lib.mppg_certificate_verify(proof, *rest))
        bound, verify = _threshold_text(0 if threshold is None else threshold), lib.mppg_certificate_verify_threshold
        return self._solve(settings, lambda game, *rest: verify(proof, game, bound, *rest))

    def winning_subset(
        self, threshold: Rational = 0, *, strict: bool = False, **options: Unpack[Options]
    ) -> set[Hashable]:
        """A set in which Even can keep the play and meet the threshold, if there is one. Priorities are ignored."""
        settings, terms = Settings(options, strict), _numbers.terms(threshold, "threshold")
        with self._graph.reading() as game:
            flags = settings.run(
                lambda: filled("B", len(self), lib.mppg_game_winning_subset, game, *terms, settings.handle)
            )
            return {name for name, inside in zip(self.vertices, flags, strict=True) if inside}

    def decremental(self, threshold: Rational = 0, *, strict: bool = False, **options: Unpack[Options]) -> Decremental:
        """A solver of the mean-payoff game that follows deletions. It has its own copy of the game."""
        return Decremental(self._graph, threshold, Settings(options, strict))

    def __len__(self) -> int:
        return len(self._graph.names.by_index)

    def __contains__(self, vertex: Hashable) -> bool:
        return self._graph.names.find(vertex) is not None

    def __repr__(self) -> str:
        return f"<Game: {len(self)} vertices, {self._graph.edge_count()} edges, {self.convention}>"

    def _repr_svg_(self) -> str | None:
        return _picture.svg(self._graph, self.to_dot)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._graph.__reduce__()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        restore, arguments = state
        self._adopt(restore(*arguments))


def _create(owners: array[int], priorities: array[int], convention: Convention, names: Sequence[Hashable]) -> Graph:
    handle = Handle("game", lib.mppg_game_create, len(owners), address(owners), address(priorities))
    lib.mppg_game_set_convention(handle, _convert.choice(convention, CONVENTIONS, "convention"))
    return Graph(handle, Names(names))


def _threshold_text(threshold: Rational) -> bytes:
    return str(_numbers.exact(threshold, "threshold")).encode()
