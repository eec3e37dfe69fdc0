"""Plain data."""

from collections.abc import Hashable
from enum import IntEnum
from fractions import Fraction
from typing import Literal, NamedTuple

Value = Fraction | float
"""A fraction, or `math.inf` or `-math.inf`. No other float occurs."""

Rational = int | Fraction | str
Convention = Literal["min-even", "max-even"]
Format = Literal["mppg", "pgsolver", "energy", "dot", "dimacs", "csv"]

CONVENTIONS: tuple[Convention, ...] = ("min-even", "max-even")
FORMATS: tuple[Format | None, ...] = (None, "mppg", "pgsolver", "energy", "dot", "dimacs", "csv")
NONE = 0xFFFFFFFF


class Player(IntEnum):
    """Even maximises, and Odd minimises."""

    EVEN = 0
    ODD = 1


class Edge(NamedTuple):
    """An edge. Its `id` counts from 0 in the order of adding, and tells parallel edges apart."""

    id: int
    source: Hashable
    target: Hashable
    weight: int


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
