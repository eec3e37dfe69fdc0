"""Exact numbers from whatever Python, NumPy or a file's attributes hold. A float counts as its shortest decimal."""

import functools
import numbers
import operator
import struct
from array import array
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._errors import InvalidArgumentError, TooLargeError, brief

_RANGES = {"B": range(2**8), "I": range(2**32), "q": range(-(2**63), 2**63)}
_SIGNED, _UNSIGNED = set("bhilqn"), set("BHILQN")
# Beyond any float. A longer exponent could take ages to expand.
_GREATEST_EXPONENT = 5000


def _out_of_range(what: str, code: str) -> TooLargeError:
    return TooLargeError(f"{what} is out of range; the limits are {_RANGES[code][0]} and {_RANGES[code][-1]}")


def unquoted(text: str) -> str:
    """NetworkX keeps the quotes of a DOT file's attributes."""
    return text.strip().strip('"').strip()


def exact(value: Any, name: str) -> int | Fraction:
    """An int if the value is whole."""
    if not isinstance(value, int) and isinstance(value, str | numbers.Real | Decimal):
        try:
            number = _fraction(value)
        except (ValueError, ArithmeticError):
            message = f"the {name} {brief(value)} is not a finite number like 3, '-7/2' or 0.25"
            raise InvalidArgumentError(message) from None
        return number.numerator if number.denominator == 1 else number
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"the {name} must be a number, not {brief(value)}") from None


def parse(text: str) -> Fraction | float:
    """A value as the library prints it."""
    return float(text) if "inf" in text else Fraction(text)


def _fraction(value: Any) -> Fraction:
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, str | Decimal) and value == int(value):
        return Fraction(int(value))
    text = unquoted(str(value)).replace("\N{MINUS SIGN}", "-")
    if "/" in text:
        return Fraction(text)
    decimal = Decimal(text)
    if abs(decimal.adjusted()) > _GREATEST_EXPONENT:
        raise OverflowError
    return Fraction(decimal)


def whole(value: Any, name: str) -> int:
    number = exact(value, name)
    if not isinstance(number, int):
        raise TypeError(f"the {name} {brief(value)} is not an integer")
    return number


def integer(value: Any, code: str, name: str) -> int:
    """ctypes would wrap an integer that is out of range."""
    number = whole(value, name)
    if number not in _RANGES[code]:
        raise _out_of_range(f"the {name} {brief(number)}", code)
    return number


def terms(value: Any, name: str) -> tuple[int, int]:
    number = exact(value, name)
    if isinstance(number, int):
        return integer(number, "q", name), 1
    if number.numerator not in _RANGES["q"] or number.denominator not in _RANGES["q"]:
        raise TooLargeError(f"the {name} {brief(value)} needs more than 64 bits as a fraction; round it")
    return number.numerator, number.denominator


def _shortest_single(value: float) -> float:
    """The float that prints as the shortest decimal of a 32-bit one."""
    if float(value).is_integer():
        return float(value)
    spellings = (float(f"{value:.{digits}g}") for digits in range(1, 10))
    return next((short for short in spellings if struct.pack("f", short) == struct.pack("f", value)), float(value))


def _column(values: Any, name: str) -> Any:
    """A buffer of integers, or something else that can be gone through twice."""
    if hasattr(values, "to_numpy"):
        values = values.to_numpy()
    if hasattr(values, "filled") and hasattr(values, "mask"):
        if values.mask.any():
            raise InvalidArgumentError(f"entry {values.mask.argmax()} of `{name}` is masked; fill it or leave it out")
        values = values.data
    try:
        view = memoryview(values)
    except (TypeError, ValueError):
        return values if isinstance(values, list | tuple | range) else list(values)
    if view.ndim != 1:
        raise InvalidArgumentError(f"`{name}` has {view.ndim} dimensions, but must have one")
    if view.format[-1] == "f":
        return list(map(functools.cache(_shortest_single), values))
    return view if view.format in _SIGNED | _UNSIGNED | set("?d") else values


def _copy(column: Any, code: str, name: str) -> "array[int] | None":
    """Nothing unless all entries are of an integer type. No loop runs in Python."""
    result = array(code)
    kinds = _SIGNED if code in _SIGNED else _UNSIGNED
    if isinstance(column, memoryview) and column.itemsize == result.itemsize and column.format in kinds:
        result.frombytes(column.tobytes())
        return result
    try:
        result.extend(iter(column))
    except OverflowError:
        raise _out_of_range(f"entry {len(result)} of `{name}`", code) from None
    except TypeError:
        return None
    return result


def _each(column: Any, code: str, name: str, convert: Callable[[Any], Iterable[int]]) -> "array[int]":
    result = array(code)
    for index, value in enumerate(column):
        try:
            result.extend(convert(value))
        except (TypeError, InvalidArgumentError, TooLargeError) as error:
            raise type(error)(f"entry {index} of `{name}`: {error}") from None
    return result


def integers(values: Iterable[Any], code: str, name: str, convert: Callable[[Any], int] | None = None) -> "array[int]":
    """A checked copy of a buffer or an iterable. `convert` takes what is of no integer type."""
    column = _column(values, name)
    copied = _copy(column, code, name)
    each = convert or (lambda value: integer(value, code, "number"))
    return _each(column, code, name, lambda value: [each(value)]) if copied is None else copied


def weights(values: Iterable[Any]) -> tuple["array[int]", int]:
    """Integers, or else each weight's numerator and denominator, and how many weights there are."""
    column = _column(values, "weights")
    copied = _copy(column, "q", "weights")
    return _each(column, "q", "weights", lambda value: terms(value, "weight")) if copied is None else copied, len(
        column
    )
