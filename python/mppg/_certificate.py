"""Certificates."""

from typing import Any

from . import _convert
from ._native import Handle, lib, text


class Certificate:
    """A game's winners or values with a proof. `Game.verify` checks it, and `str` gives its file's text."""

    def __init__(self, source: str | bytes) -> None:
        """Parses a certificate or a `paritysol` file, without checking its proof."""
        data = source.encode() if isinstance(source, str) else source
        self._handle = Handle("certificate", lib.mppg_certificate_read_memory, data, len(data))

    @classmethod
    def _wrap(cls, handle: Handle) -> "Certificate":
        certificate = cls.__new__(cls)
        certificate._handle = handle
        return certificate

    @classmethod
    def read(cls, path: _convert.FilePath) -> "Certificate":
        """Reads a certificate or a `paritysol` file, without checking its proof."""
        return cls._wrap(Handle("certificate", lib.mppg_certificate_read_file, _convert.path(path)))

    def write(self, path: _convert.FilePath) -> None:
        """Writes a file, whole or not at all."""
        lib.mppg_certificate_write_file(self._handle, _convert.path(path))

    def __str__(self) -> str:
        return text(lib.mppg_certificate_write_memory, self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate, (str(self),)
