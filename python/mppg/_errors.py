"""The exceptions. Each is also the built-in exception that Python programmers would look for."""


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
    """An integer does not fit the library's type for it."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed."""


class SolveTimeoutError(Error, TimeoutError):
    """The timeout passed."""


class CancelledError(Error):
    """The cancellation token was triggered."""


class RejectedError(Error):
    """A certificate is malformed, or does not prove its claim."""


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
}
