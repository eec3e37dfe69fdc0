"""Certificates."""

from ctypes import c_int32
from typing import Any

from . import _convert, _reading
from ._native import Handle, lib, scalar, text
from ._options import CancelToken
from ._types import POLICIES, DeadEnds


class Certificate:
    """A game's winners, values or credits with a proof. `Game.verify` checks it, and `str` gives its file's text."""

    def __init__(self, source: str | bytes) -> None:
        """Parses a certificate or a `paritysol` file, without checking its proof."""
        self._handle = _reading.memory("certificate", lib.mppg_certificate_read_memory_with, source, {})

    @classmethod
    def _wrap(cls, handle: Handle) -> "Certificate":
        certificate = cls.__new__(cls)
        certificate._handle = handle
        return certificate

    @classmethod
    def read(
        cls, path: _convert.FilePath, *, timeout: float | None = None, cancel: CancelToken | None = None
    ) -> "Certificate":
        """Reads a certificate or a `paritysol` file, without checking its proof."""
        limits: _reading.ReadOptions = {"timeout": timeout, "cancel": cancel}
        return cls._wrap(_reading.file("certificate", lib.mppg_certificate_read_file_with, path, limits))

    @property
    def dead_ends(self) -> DeadEnds | None:
        """The policy for dead ends under which the claim is made. A `paritysol` file states none."""
        policy = scalar(c_int32, lib.mppg_certificate_dead_ends, self._handle)
        return None if policy < 0 else POLICIES[policy]

    def write(self, path: _convert.FilePath) -> None:
        """Writes a file, whole or not at all."""
        lib.mppg_certificate_write_file(self._handle, _convert.path(path))

    def __str__(self) -> str:
        return text(lib.mppg_certificate_write_memory, self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate, (str(self),)
