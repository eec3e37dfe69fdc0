"""Strategies as finite machines."""

from __future__ import annotations

import functools
import os
from collections.abc import Hashable, Iterator, Mapping
from ctypes import c_int32, c_uint8, c_uint32
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _convert, _numbers, _picture
from ._errors import InvalidArgumentError, brief
from ._graph import Snapshot
from ._native import Handle, lib, scalar, short_text, text
from ._options import Options, Settings
from ._types import NONE, POLICIES, DeadEnds, Edge, Owner, Player, Rational, Value

if TYPE_CHECKING:
    from typing_extensions import Unpack

MachineFormat = Literal["json", "dot", "c"]
_FORMATS: tuple[MachineFormat, ...] = ("json", "dot", "c")
_OPTIMAL, _AT_LEAST, _ABOVE, _CREDIT = range(4)


class State(NamedTuple):
    """One state of a machine.

    `edge` is the machine's move, or None where it makes none. `next` has the state after that move, or after
    each of the opponent's edges, in the order of `Game.out_edges`.
    """

    vertex: Hashable
    edge: Edge | None
    next: tuple[int, ...]


class Machine:
    """A player's strategy as a table of states, from `Game.machine`. `machine[i]` is a `State`."""

    player: Player
    guarantee: Value
    """Its exact worst case."""
    value: Value | None
    """The value of its start vertex, which a file may leave out."""
    credit: Value | None
    """If it was built for a credit: the least one with which it never falls below 0."""
    parity: bool
    dead_ends: DeadEnds
    start: int

    def __init__(self, handle: Handle, snapshot: Snapshot) -> None:
        self._handle, self._snapshot = handle, snapshot
        guarantee, *others = (short_text(lib.mppg_machine_number_text, handle, which) for which in range(3))
        self.guarantee = _numbers.parse(guarantee)
        self.value, self.credit = (_numbers.parse(number) if number else None for number in others)
        self.player = Player(scalar(c_uint8, lib.mppg_machine_player, handle))
        self.parity = bool(scalar(c_int32, lib.mppg_machine_has_parity, handle))
        self.dead_ends = POLICIES[scalar(c_int32, lib.mppg_machine_dead_ends, handle)]
        self.start = scalar(c_uint32, lib.mppg_machine_start, handle)

    def __len__(self) -> int:
        return scalar(c_uint32, lib.mppg_machine_state_count, self._handle)

    def __getitem__(self, state: int) -> State:
        ask, graph = functools.partial(self._ask, range(len(self))[state]), self._snapshot.graph
        vertex, place = ask(lib.mppg_machine_vertex), ask(lib.mppg_machine_edge)
        following = tuple(ask(lib.mppg_machine_next, index) for index in range(ask(lib.mppg_machine_next_count)))
        # The loop that a dead end is given is no edge of the game.
        edges = [] if place == NONE else graph.out_edges(vertex)[place:]
        return State(graph.names.by_index[vertex], edges[0] if edges else None, following)

    def __iter__(self) -> Iterator[State]:
        return map(self.__getitem__, range(len(self)))

    def _ask(self, state: int, function: Any, *arguments: int) -> int:
        return scalar(c_uint32, function, self._handle, state, *arguments)

    def after(self, state: int, edge: Edge | int) -> int:
        """The state after the machine's move or the opponent's, given as an edge or its id."""
        row, graph, number = self[state], self._snapshot.graph, edge.id if isinstance(edge, Edge) else edge
        allowed = [row.edge] if row.edge else graph.out_edges(graph.names.index(row.vertex))
        for move, following in zip(allowed, row.next, strict=False):
            if move.id == number:
                return following
        raise InvalidArgumentError(f"edge {brief(number)} is not played in state {state}, at {brief(row.vertex)}")

    def verify(self, **options: Unpack[Options]) -> None:
        """Checks, without any solver, that the guarantee and the credit are exact. Raises `RejectedError` if not."""
        settings = Settings(options)
        with self._snapshot.graph.reading() as game:
            settings.run(lambda: lib.mppg_machine_verify(self._handle, game, settings.handle))

    def write(self, path: _convert.FilePath, format: MachineFormat | None = None) -> None:
        """Writes a file, whole or not at all. By default .dot is a picture, .c or .h a C table, and the rest JSON."""
        endings: dict[str, MachineFormat] = {".dot": "dot", ".gv": "dot", ".c": "c", ".h": "c", ".hpp": "c"}
        number = _convert.choice(format or endings.get(os.path.splitext(path)[1], "json"), _FORMATS, "format")
        with self._snapshot.graph.reading() as game:
            lib.mppg_machine_write_file(self._handle, game, number, _convert.path(path))

    def to_string(self, format: MachineFormat = "json") -> str:
        """What `write` would write."""
        with self._snapshot.graph.reading() as game:
            return text(lib.mppg_machine_write_memory, self._handle, game, _convert.choice(format, _FORMATS, "format"))

    def __repr__(self) -> str:
        return f"<Machine of {self.player}: {len(self)} states, guarantee {self.guarantee}>"

    def _repr_svg_(self) -> str | None:
        too_large = len(self) > _picture.MOST_EDGES
        return None if too_large else _picture.svg(self._snapshot.graph, lambda: self.to_string("dot"))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.to_string().encode(), self._snapshot)


def _restore(source: bytes, snapshot: Snapshot) -> Machine:
    with snapshot.graph.reading() as game:
        return Machine(Handle("machine", lib.mppg_machine_read_memory, source, len(source), game, None), snapshot)


def goal(
    amounts: Mapping[str, Rational | None], strict: bool, player: Owner, parity: bool, max_states: int | None
) -> Handle:
    """The goal for at most one of an `epsilon`, a `threshold` and a `credit`."""
    given = [name for name, amount in amounts.items() if amount is not None or (strict and name == "threshold")]
    if len(given) > 1:
        raise InvalidArgumentError(f"a machine has one goal, but {' and '.join(given)} are given")
    name = given[0] if given else "epsilon"
    aim = {"epsilon": _OPTIMAL, "threshold": _ABOVE if strict else _AT_LEAST, "credit": _CREDIT}[name]
    is_default = amounts[name] is None or (name, amounts[name]) == ("credit", "least")
    amount = None if is_default else str(_numbers.exact(amounts[name], name)).encode()
    handle = Handle("goal", lib.mppg_goal_create, aim, amount)
    lib.mppg_goal_set_player(handle, _convert.player(player))
    lib.mppg_goal_set_parity(handle, bool(parity))
    if max_states is not None:
        lib.mppg_goal_set_max_states(handle, _numbers.integer(max_states, "I", "number of states"))
    return handle
