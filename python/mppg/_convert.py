"""From Python's values to C's. ctypes would wrap an integer that is out of range, so each is checked here."""

import operator
import os
from array import array
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from ._errors import InvalidArgumentError, TooLargeError
from ._types import Player, Rational

_RANGES = {"B": range(2**8), "I": range(2**32), "q": range(-(2**63), 2**63)}
_SIGNED, _UNSIGNED = set("bhilqn"), set("BHILQN")

FilePath = str | os.PathLike[str]


def _out_of_range(what: str, code: str) -> TooLargeError:
    return TooLargeError(f"{what} is out of range; the limits are {_RANGES[code][0]} and {_RANGES[code][-1]}")


def integer(value: int, code: str, name: str) -> int:
    number = operator.index(value)
    if number not in _RANGES[code]:
        raise _out_of_range(f"the {name} {number}", code)
    return number


def integers(values: Iterable[int], code: str, name: str) -> "array[int]":
    """A checked copy of a buffer or an iterable. No loop runs in Python."""
    items: Any = values
    result = array(code)
    try:
        view = memoryview(items)
    except (TypeError, ValueError):
        pass
    else:
        if view.ndim != 1:
            raise InvalidArgumentError(f"`{name}` has {view.ndim} dimensions, but must have one")
        if view.itemsize == result.itemsize and view.format in (_SIGNED if code in _SIGNED else _UNSIGNED):
            result.frombytes(view.tobytes())
            return result
        if len(view.format) == 1 and view.format != "O":
            items = view
    try:
        result.extend(iter(items))
    except OverflowError:
        raise _out_of_range(f"entry {len(result)} of `{name}`", code) from None
    except TypeError as error:
        raise TypeError(f"`{name}` must hold integers: {error}") from None
    return result


def fraction(value: Rational | float, name: str) -> Fraction:
    if isinstance(value, float) and not value.is_integer():
        raise TypeError(f"the {name} {value} is a float, which is not exact; pass a Fraction or a string like '0.1'")
    try:
        return Fraction(value)
    except (ValueError, ZeroDivisionError):
        raise InvalidArgumentError(f"the {name} {value!r} is not a number like 3, '-7/2' or '0.25'") from None


def terms(value: Rational, name: str) -> tuple[int, int]:
    exact = fraction(value, name)
    return integer(exact.numerator, "q", f"{name}'s numerator"), integer(
        exact.denominator, "q", f"{name}'s denominator"
    )


def choice(value: object, choices: Sequence[object], name: str) -> int:
    if value not in choices:
        raise InvalidArgumentError(f"{value!r} is not a valid {name}; choose from {', '.join(map(repr, choices))}")
    return choices.index(value)


def player(value: Player | int) -> int:
    return choice(value, (0, 1), "player")


def c_string(data: bytes, name: str) -> bytes:
    if b"\0" in data:
        raise InvalidArgumentError(f"the {name} contains a NUL character")
    return data


def path(value: FilePath) -> bytes:
    return c_string(os.fsencode(value), "path")
