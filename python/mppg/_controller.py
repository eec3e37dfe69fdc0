"""Even's strategy in play."""

import threading
from collections.abc import Hashable
from ctypes import c_uint8, c_uint32

from . import _numbers
from ._graph import Snapshot
from ._native import Handle, lib, scalar
from ._types import Edge, Player


class Controller:
    """Even's strategy in play, from `Solution.controller`. Ask it for her moves, and tell it Odd's.

    A copy plays on by itself.
    """

    def __init__(self, handle: Handle, snapshot: Snapshot) -> None:
        self._handle, self._snapshot, self._lock = handle, snapshot, threading.Lock()

    @property
    def vertex(self) -> Hashable:
        """Where the play is."""
        with self._lock:
            return self._snapshot.graph.names.by_index[scalar(c_uint32, lib.mppg_controller_vertex, self._handle)]

    @property
    def turn(self) -> Player | None:
        """Who moves next, or None at a dead end."""
        with self._lock:
            return (Player.EVEN, Player.ODD, None)[scalar(c_uint8, lib.mppg_controller_turn, self._handle)]

    def choose(self) -> Edge:
        """Makes Even's move."""
        with self._lock:
            return self._snapshot.graph.edges([scalar(c_uint32, lib.mppg_controller_choose, self._handle)])[0]

    def observe(self, edge: Edge | int) -> None:
        """Follows Odd's move, given as an edge or its id."""
        number = _numbers.integer(edge.id if isinstance(edge, Edge) else edge, "I", "edge")
        with self._lock:
            lib.mppg_controller_observe(self._handle, number)

    def __copy__(self) -> "Controller":
        with self._lock:
            return Controller(Handle("controller", lib.mppg_controller_copy, self._handle), self._snapshot)

    def __deepcopy__(self, _memo: object) -> "Controller":
        return self.__copy__()
