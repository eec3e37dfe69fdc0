"""A game's edges as a list that costs nothing until more than single entries are needed."""

from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex

from ._types import Edge


class Edges(list[Edge]):
    """It is a `list`, since callers sort, extend and compare it. Any such use fills it first."""

    def __init__(self, count: int, fetch: Callable[[Sequence[int]], list[Edge]]) -> None:
        super().__init__()
        self._ids = range(count)
        self._fetch: Callable[[Sequence[int]], list[Edge]] | None = fetch

    def _fill(self) -> None:
        if fetch := self._fetch:
            list.__init__(self, fetch(self._ids))
            self._fetch = None

    def __len__(self) -> int:
        return len(self._ids) if self._fetch else super().__len__()

    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        if (fetch := self._fetch) is None:
            return super().__getitem__(index)
        return fetch(self._ids[index]) if isinstance(index, slice) else fetch([self._ids[index]])[0]

    def __radd__(self, other: list[Any]) -> Any:
        """Python asks here first, and then joins the two as lists."""
        self._fill()
        return NotImplemented

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return list, (self.copy(),)


def _filling(method: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arguments: Any, **keywords: Any) -> Any:
        for argument in arguments:
            if isinstance(argument, Edges):
                argument._fill()
        return method(*arguments, **keywords)

    return call


_OPERATORS = "add contains delitem eq ge gt iadd imul iter le lt mul ne repr reversed rmul setitem"
for _name in [name for name in vars(list) if name[0] != "_"] + [f"__{name}__" for name in _OPERATORS.split()]:
    setattr(Edges, _name, _filling(getattr(list, _name)))
