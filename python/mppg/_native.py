"""The C library: loading it, its signatures, and its handles."""

import ctypes
import sys
from array import array
from collections.abc import Callable
from ctypes import byref, c_char_p, c_size_t, c_void_p
from pathlib import Path
from typing import Any, NoReturn

from ._errors import BY_STATUS, Error

_FILE = {"darwin": "libmppg.dylib", "win32": "mppg.dll"}.get(sys.platform, "libmppg.so")
lib = ctypes.CDLL(str(Path(__file__).with_name(_FILE)))

Callback = ctypes.CFUNCTYPE(None, c_void_p, ctypes.c_uint32, ctypes.c_uint32)

_TYPES: dict[str, Any] = {
    "p": c_void_p,
    "s": c_char_p,
    "z": c_size_t,
    "B": ctypes.c_uint8,
    "i": ctypes.c_int32,
    "I": ctypes.c_uint32,
    "q": ctypes.c_int64,
    "d": ctypes.c_double,
    "c": Callback,
}

# The functions that return a status, by their parameters.
SIGNATURES = {
    "p": "options_create cancel_token_create cancel_token_cancel cancel_token_reset",
    "pp": "buffer_data buffer_size game_vertex_count game_edge_count game_convention game_start solution_kind "
    "solution_vertex_count solution_certificate certificate_write_memory controller_vertex controller_turn "
    "controller_choose controller_copy options_set_cancel_token game_denominator game_warning_count "
    "certificate_dead_ends machine_player machine_has_parity machine_dead_ends machine_start machine_state_count",
    "pi": "game_set_convention options_set_algorithm options_set_dead_ends options_set_strict "
    "options_set_strategies options_set_format options_set_ignore_transit_times options_set_convention "
    "options_set_keep_ids goal_set_parity",
    "pI": "game_set_start options_set_threads options_set_round controller_observe goal_set_max_states",
    "pB": "options_set_owner goal_set_player",
    "pd": "options_set_timeout",
    "pcp": "options_set_progress",
    "ppp": "game_compute_values game_compute_credits game_compute_parity_credits game_draw solution_write_paritysol "
    "machine_verify",
    "ppz": "game_owners game_priorities game_ids solution_winners solution_values solution_credits "
    "solution_threshold_text decremental_removed decremental_winners",
    "pip": "game_write_memory solution_statistic decremental_statistic witness_length",
    "pIp": "game_label controller_create solution_witness machine_vertex machine_edge machine_next_count",
    "pis": "game_write_file",
    "pIs": "game_set_label",
    "pzp": "game_warning",
    "spp": "game_read_file certificate_read_file_with",
    "ps": "certificate_write_file options_set_weight_from options_set_priority_from options_set_owner_from",
    "Ippp": "game_create",
    "pBIp": "game_add_vertex",
    "pIIq": "game_add_edge",
    "szpp": "game_read_memory certificate_read_memory_with",
    "pspp": "game_solve_threshold_text",
    "pIpz": "solution_value_text",
    "pBpz": "solution_strategy",
    "pipz": "witness_edges machine_number_text",
    "pppp": "certificate_verify",
    "ppzp": "decremental_delete",
    "ppppz": "game_add_edges game_edges game_add_fractional_edges game_fractional_edges",
    "ppspp": "certificate_verify_threshold",
    "pIppp": "game_edge game_machine",
    "pqqpp": "decremental_create",
    "pIqqp": "controller_create_finite",
    "isp": "goal_create",
    "pIIp": "machine_next",
    "sppp": "machine_read_file",
    "szppp": "machine_read_memory",
    "ppis": "machine_write_file",
    "ppip": "machine_write_memory",
    "pqqppz": "game_winning_subset",
}


def _check(status: Any, _function: Any, _arguments: Any) -> Any:
    if status != 0:
        raise BY_STATUS.get(status, Error)(lib.mppg_last_error().decode())


def declare(signatures: dict[str, str]) -> None:
    for parameters, names in signatures.items():
        for name in names.split():
            function = getattr(lib, f"mppg_{name}")
            function.argtypes = [_TYPES[code] for code in parameters]
            function.errcheck = _check


declare(SIGNATURES)
lib.mppg_last_error.restype = lib.mppg_version.restype = c_char_p


class Handle:
    """Owns a C handle, which `create` stores in its last argument. It passes to ctypes as that pointer."""

    def __init__(self, kind: str, create: Callable[..., Any], *arguments: object) -> None:
        self._free = getattr(lib, f"mppg_{kind}_free")
        self._as_parameter_ = c_void_p()
        create(*arguments, byref(self._as_parameter_))

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def __reduce__(self) -> NoReturn:
        raise TypeError("controllers, decremental solvers and tokens cannot be pickled")


def scalar(kind: Any, function: Callable[..., Any], *arguments: object) -> int:
    """What `function` stores in its last argument."""
    out = kind()
    function(*arguments, byref(out))
    return int(out.value)


def address(items: "array[int]") -> int:
    return items.buffer_info()[0]


def filled(code: str, count: int, function: Callable[..., Any], *arguments: object, width: int = 1) -> "array[int]":
    """What `function` writes into an array of `count` entries, each `width` items wide."""
    items = array(code, [0]) * (count * width)
    function(*arguments, address(items), count)
    return items


def short_text(function: Callable[..., Any], *arguments: object) -> str:
    out = ctypes.create_string_buffer(96)
    function(*arguments, out, len(out))
    return out.value.decode()


def text(function: Callable[..., Any], *arguments: object) -> str:
    """The text of the buffer that `function` creates."""
    buffer = Handle("buffer", function, *arguments)
    data, size = scalar(c_void_p, lib.mppg_buffer_data, buffer), scalar(c_size_t, lib.mppg_buffer_size, buffer)
    return str((ctypes.c_char * size).from_address(data), "utf-8")
