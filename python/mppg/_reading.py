"""Reading games and certificates."""

import os
import warnings
from collections.abc import Callable
from ctypes import c_size_t
from typing import Any, TypedDict

from . import _convert, _numbers
from ._errors import ReadWarning
from ._native import Handle, lib, scalar, text
from ._options import CancelToken, Settings, check_keywords
from ._types import CONVENTIONS, FORMATS, Convention, Format, Owner

# Input of up to so many bytes is read before Ctrl-C could matter, and needs no thread.
_QUICK = 1 << 14


class ReadOptions(TypedDict, total=False):
    """The keyword arguments of `Game.read` and `Game.parse`. Those from `format` to `round` are the program's flags."""

    format: Format | None
    owner: Owner | None
    ignore_transit_times: bool
    weight_from: str | None
    priority_from: str | None
    owner_from: str | None
    convention: Convention | None
    keep_ids: bool
    round: int | None
    timeout: float | None
    cancel: CancelToken | None


def _settings(options: ReadOptions) -> Settings:
    check_keywords(options, ReadOptions)
    settings = Settings({"timeout": options.get("timeout"), "cancel": options.get("cancel")})
    handle = settings.handle
    lib.mppg_options_set_format(handle, _convert.choice(options.get("format"), FORMATS, "format"))
    lib.mppg_options_set_ignore_transit_times(handle, bool(options.get("ignore_transit_times")))
    lib.mppg_options_set_keep_ids(handle, bool(options.get("keep_ids")))
    if (owner := options.get("owner")) is not None:
        lib.mppg_options_set_owner(handle, _convert.player(owner))
    if (convention := options.get("convention")) is not None:
        lib.mppg_options_set_convention(handle, _convert.choice(convention, CONVENTIONS, "convention"))
    if (digits := options.get("round")) is not None:
        lib.mppg_options_set_round(handle, _numbers.integer(digits, "I", "number of digits"))
    for keyword in ("weight_from", "priority_from", "owner_from"):
        if (name := options.get(keyword)) is not None:
            getattr(lib, f"mppg_options_set_{keyword}")(handle, _convert.c_string(str(name).encode(), "name"))
    return settings


def _read(
    kind: str, function: Callable[..., Any], source: tuple[Any, ...], quick: bool, options: ReadOptions
) -> Handle:
    settings = _settings(options)

    def call() -> Handle:
        return Handle(kind, function, *source, settings.handle)

    return call() if quick else settings.run(call)


def file(kind: str, function: Callable[..., Any], path: _convert.FilePath, options: ReadOptions) -> Handle:
    encoded = _convert.path(path)
    return _read(kind, function, (encoded,), os.path.isfile(encoded) and os.path.getsize(encoded) <= _QUICK, options)


def memory(kind: str, function: Callable[..., Any], source: str | bytes, options: ReadOptions) -> Handle:
    data = source.encode() if isinstance(source, str) else source
    return _read(kind, function, (data, len(data)), len(data) <= _QUICK, options)


def warn(game: Handle) -> Handle:
    """Issues a game's warnings, at the caller of this function's caller."""
    for index in range(scalar(c_size_t, lib.mppg_game_warning_count, game)):
        warnings.warn(text(lib.mppg_game_warning, game, index), ReadWarning, stacklevel=3)
    return game
