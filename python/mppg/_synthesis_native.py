"""The signatures of `mppg_synthesis.h`, and conversions for them."""

import warnings
from array import array
from collections.abc import Callable
from ctypes import c_size_t
from fractions import Fraction
from typing import Any

from . import _convert, _numbers
from ._errors import ReadWarning
from ._native import Handle, declare, scalar, short_text, text
from ._types import Rational, Value

INPUTS, OUTPUTS = 0, 1

SIGNATURES = {
    "pp": "specification_warning_count mealy_state_count evaluation_warning_count evaluation_violation "
    "evaluation_prefix_length evaluation_cycle_length",
    "pI": "specification_set_max_memory specification_set_max_states",
    "spp": "specification_read_file",
    "ppp": "specification_game",
    "ppz": "specification_set_outputs mealy_value_text mealy_guarantee_text evaluation_value_text",
    "pss": "specification_add_weight",
    "psp": "specification_add_monitor_file",
    "pzp": "specification_warning evaluation_warning",
    "pip": "specification_name_count",
    "szpp": "specification_read_memory",
    "pszp": "specification_add_monitor_memory",
    "pizp": "specification_name",
    "pppz": "specification_value_text",
    "pspp": "specification_synthesize specification_evaluate_file",
    "pisp": "mealy_write_file",
    "pipp": "mealy_write_memory",
    "pszpp": "specification_evaluate_memory",
    "pzipzp": "evaluation_step",
    "pIpzpzp": "mealy_step",
}
declare(SIGNATURES)


def name(value: object, what: str) -> bytes:
    if not isinstance(value, str):
        raise TypeError(f"the {what} must be a str, not {type(value).__name__}")
    return _convert.c_string(value.encode(), what)


def number(value: Rational, what: str) -> bytes:
    return "{}/{}".format(*_numbers.terms(value, what)).encode()


def value(function: Callable[..., Any], *arguments: object) -> Value:
    written = short_text(function, *arguments)
    return float(written) if "inf" in written else Fraction(written)


def flags(count: int) -> "array[int]":
    return array("B", bytes(count))


def warn(count: Callable[..., Any], item: Callable[..., Any], handle: Handle, stacklevel: int) -> None:
    for index in range(scalar(c_size_t, count, handle)):
        warnings.warn(text(item, handle, index), ReadWarning, stacklevel=stacklevel + 1)
