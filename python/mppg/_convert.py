"""From Python's choices, players and texts to C's."""

import os
from collections.abc import Sequence

from ._errors import InvalidArgumentError, brief
from ._numbers import unquoted

FilePath = str | os.PathLike[str]

PLAYERS = {"even": 0, "odd": 1, "max": 0, "min": 1, "0": 0, "1": 1, "0.0": 0, "1.0": 1, "false": 0, "true": 1}


def choice(value: object, choices: Sequence[object], name: str) -> int:
    if value not in choices:
        raise InvalidArgumentError(f"{brief(value)} is not a valid {name}; choose from {', '.join(map(repr, choices))}")
    return choices.index(value)


def player(value: object) -> int:
    number = PLAYERS.get(unquoted(value).lower(), value) if isinstance(value, str) else value
    return choice(number, (0, 1, "even", "odd"), "player")


def c_string(data: bytes, name: str) -> bytes:
    if b"\0" in data:
        raise InvalidArgumentError(f"the {name} contains a NUL character")
    return data


def path(value: FilePath) -> bytes:
    return c_string(os.fsencode(value), "path")
