"""Exact solving of mean-payoff parity games.

>>> game = Game()
>>> game.add_vertex("work", Player.EVEN, priority=1)
>>> game.add_vertex("report", Player.ODD, priority=0)
>>> _ = game.add_edge("work", "report", 3), game.add_edge("report", "work", -2)
>>> game.values()["work"]
Fraction(1, 2)
"""

from . import synthesis
from ._certificate import Certificate
from ._controller import Controller
from ._decremental import Decremental
from ._errors import (
    CancelledError,
    DeadEndError,
    Error,
    FileError,
    InfiniteMemoryError,
    InvalidArgumentError,
    LimitError,
    OutOfMemoryError,
    ParseError,
    ReadWarning,
    RejectedError,
    SolveTimeoutError,
    TooLargeError,
)
from ._game import Game
from ._machine import Machine, State
from ._native import lib as _lib
from ._options import CancelToken, Options
from ._reading import ReadOptions
from ._solution import Solution
from ._types import Edge, Player, Statistics, Value, Witness

__version__: str = _lib.mppg_version().decode()

__all__ = [
    "CancelToken",
    "CancelledError",
    "Certificate",
    "Controller",
    "DeadEndError",
    "Decremental",
    "Edge",
    "Error",
    "FileError",
    "Game",
    "InfiniteMemoryError",
    "InvalidArgumentError",
    "LimitError",
    "Machine",
    "Options",
    "OutOfMemoryError",
    "ParseError",
    "Player",
    "ReadOptions",
    "ReadWarning",
    "RejectedError",
    "Solution",
    "SolveTimeoutError",
    "State",
    "Statistics",
    "TooLargeError",
    "Value",
    "Witness",
    "synthesis",
]
