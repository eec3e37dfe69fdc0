"""The exceptions. Each is also the built-in exception that Python programmers would look for."""

import reprlib


class Error(Exception):
    """Any failure in mppg."""


class InvalidArgumentError(Error, ValueError):
    """An argument is out of range, or the call does not apply to its object."""


class DeadEndError(Error, ValueError):
    """A vertex has no successor, and `dead_ends` is "error"."""


class ParseError(Error, ValueError):
    """A file is malformed or truncated."""


class FileError(Error, OSError):
    """A file could not be opened, read or written."""


class LimitError(Error):
    """The input passes a documented limit."""


class TooLargeError(Error, OverflowError):
    """A number does not fit the library's type for it."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed."""


class SolveTimeoutError(Error, TimeoutError):
    """The timeout passed."""


class CancelledError(Error):
    """The cancellation token was triggered."""


class RejectedError(Error):
    """A certificate or a machine is malformed, or does not prove its claim."""


class InfiniteMemoryError(Error):
    """Only a strategy with infinite memory reaches the goal, so no machine does."""


class ReadWarning(UserWarning):
    """Something in a file or a graph may not have been read as its author meant it."""


_BRIEF = reprlib.Repr()
_BRIEF.maxstring = _BRIEF.maxother = 60


def brief(value: object) -> str:
    """A name or a value for a message, however long it is."""
    too_long = isinstance(value, int) and value.bit_length() > 1000
    return "of over 300 digits" if too_long else _BRIEF.repr(value)


BY_STATUS: dict[int, type[Error]] = {
    2: InvalidArgumentError,
    4: DeadEndError,
    5: ParseError,
    6: FileError,
    7: LimitError,
    8: TooLargeError,
    9: OutOfMemoryError,
    10: SolveTimeoutError,
    11: CancelledError,
    12: RejectedError,
    14: InfiniteMemoryError,
}
