"""Plain data."""

from collections.abc import Hashable
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from typing import Literal, NamedTuple

Value = Fraction | float
"""A fraction, or `math.inf` or `-math.inf`. No other float occurs."""

Rational = int | Fraction | Decimal | float | str
"""An exact number. A float counts as its shortest decimal, so 0.1 is 1/10."""

DeadEnds = Literal["error", "loop", "lose"]
Convention = Literal["min-even", "max-even"]
Format = Literal["mppg", "pgsolver", "energy", "dot", "dimacs", "csv"]

POLICIES: tuple[DeadEnds, ...] = ("error", "loop", "lose")
CONVENTIONS: tuple[Convention, ...] = ("min-even", "max-even")
FORMATS: tuple[Format | None, ...] = (None, "mppg", "pgsolver", "energy", "dot", "dimacs", "csv")
NONE = 0xFFFFFFFF


class Player(IntEnum):
    """Even maximises, and Odd minimises. They print as `even` and `odd`."""

    EVEN = 0
    ODD = 1

    def __str__(self) -> str:
        return self.name.lower()

    def __format__(self, spec: str) -> str:
        return format(self.value if spec.endswith(tuple("bcdoxXneEfFgG%")) or spec.startswith("0") else str(self), spec)


Owner = Player | int | Literal["even", "odd"]


class Edge(NamedTuple):
    """An edge. Its `id` counts from 0 in the order of adding, and tells parallel edges apart."""

    id: int
    source: Hashable
    target: Hashable
    weight: int | Fraction


class Witness(NamedTuple):
    """Why a vertex has its value.

    `path` leads to the cycles, or to a dead end if `cycle` is empty. The mean of `cycle` is the value or, for
    minus infinity, its deciding priority is odd. If a finite value's cycle has an odd deciding priority,
    `detour` is the closed walk through an even one that Even takes ever more rarely.
    """

    value: Value
    path: list[Edge]
    cycle: list[Edge]
    detour: list[Edge]


class Statistics(NamedTuple):
    """The work behind an answer. The counts may change between releases."""

    lifts: int
    edges_scanned: int
    rounds: int
    recursive_calls: int
    threshold_solves: int
