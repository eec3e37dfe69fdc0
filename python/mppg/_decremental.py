"""The mean-payoff game under deletions."""

import threading
import warnings
from collections.abc import Hashable, Iterable
from ctypes import c_size_t

from . import _numbers
from ._graph import Graph
from ._native import Handle, address, filled, lib, scalar
from ._options import Settings
from ._types import Player, Rational


class Decremental:
    """The winners of a mean-payoff game as vertices are deleted, from `Game.decremental`. Priorities are ignored."""

    def __init__(self, graph: Graph, threshold: Rational, settings: Settings) -> None:
        terms = _numbers.terms(threshold, "threshold")
        self._names, self._settings, self._lock = graph.names, settings, threading.Lock()
        with graph.reading() as game:
            self._count = len(graph.names.by_index)
            self._handle = settings.run(
                lambda: Handle("decremental", lib.mppg_decremental_create, game, *terms, settings.handle)
            )

    def delete(self, vertices: Iterable[Hashable]) -> set[Hashable]:
        """Deletes the vertices and all from which Odd can force the play to them. Returns all that went."""
        indices = _numbers.integers([self._names.index(name, self._count) for name in vertices], "I", "vertices")
        with self._lock:
            count = self._settings.run(
                lambda: scalar(c_size_t, lib.mppg_decremental_delete, self._handle, address(indices), len(indices))
            )
            return {self._names.by_index[i] for i in filled("I", count, lib.mppg_decremental_removed, self._handle)}

    def winners(self) -> dict[Hashable, Player]:
        """Each vertex's winner in the game that is left. A deleted vertex counts as Odd's."""
        with self._lock:
            winners = filled("B", self._count, lib.mppg_decremental_winners, self._handle)
        return dict(zip(self._names.by_index, map(tuple(Player).__getitem__, winners), strict=False))

    def __copy__(self) -> "Decremental":
        message = "a copy of a decremental solver shares its deletions; call `Game.decremental` for a new one"
        warnings.warn(message, stacklevel=3)
        return self
