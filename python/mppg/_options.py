"""The settings of a call, and running one so that Ctrl-C can stop it."""

import math
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from typing import Literal, TypedDict, TypeVar

from . import _convert, _numbers
from ._native import Callback, Handle, lib
from ._types import POLICIES, DeadEnds

T = TypeVar("T")


class CancelToken:
    """A flag that stops the calls that were given it. Any thread may trigger it."""

    def __init__(self) -> None:
        self._handle = Handle("cancel_token", lib.mppg_cancel_token_create)

    def cancel(self) -> None:
        """Makes running and later calls with this token raise `CancelledError`."""
        lib.mppg_cancel_token_cancel(self._handle)

    def reset(self) -> None:
        """Makes the token usable again."""
        lib.mppg_cancel_token_reset(self._handle)


class Options(TypedDict, total=False):
    """The keyword arguments that every solving and checking method takes."""

    algorithm: Literal["fast", "paper", "exhaustive"]
    dead_ends: DeadEnds | None
    strategies: bool
    threads: int
    timeout: float | None
    cancel: CancelToken | None
    progress: Callable[[int, int], object] | None


def check_keywords(given: Mapping[str, object], known: type) -> None:
    for unknown in given.keys() - known.__annotations__.keys():
        raise TypeError(f"{unknown!r} is not an option; choose from {', '.join(known.__annotations__)}")


class Settings:
    """Options in the library's form."""

    def __init__(self, options: Options, strict: bool = False) -> None:
        check_keywords(options, Options)
        algorithm = _convert.choice(options.get("algorithm", "fast"), ("fast", "paper", "exhaustive"), "algorithm")
        timeout = options.get("timeout")
        self.handle = handle = Handle("options", lib.mppg_options_create)
        self.strategies = bool(options.get("strategies"))
        self._token = options.get("cancel") or CancelToken()
        self._raised: list[BaseException] = []
        lib.mppg_options_set_algorithm(handle, algorithm)
        if (policy := options.get("dead_ends")) is not None:
            lib.mppg_options_set_dead_ends(handle, _convert.choice(policy, POLICIES, "policy for dead ends"))
        lib.mppg_options_set_strict(handle, bool(strict))
        lib.mppg_options_set_strategies(handle, self.strategies)
        lib.mppg_options_set_threads(handle, _numbers.integer(options.get("threads", 1), "I", "number of threads"))
        lib.mppg_options_set_timeout(handle, math.inf if timeout is None else float(timeout))
        lib.mppg_options_set_cancel_token(handle, self._token._handle)
        if progress := options.get("progress"):
            self._callback = Callback(lambda _, solved, total: self._report(progress, solved, total))
            lib.mppg_options_set_progress(handle, self._callback, None)

    def _report(self, progress: Callable[[int, int], object], solved: int, total: int) -> None:
        try:
            progress(solved, total)
        except BaseException as error:
            self._raised.append(error)
            self._token.cancel()

    def run(self, call: Callable[[], T]) -> T:
        """Python only handles signals on the main thread, so that one waits while another does the work."""
        outcome: Future[T] = Future()

        def work() -> None:
            try:
                outcome.set_result(call())
            except BaseException as error:
                outcome.set_exception(error)

        if threading.current_thread() is threading.main_thread():
            threading.Thread(target=work, name="mppg").start()
        else:
            work()
        # The call must be over before its handles may change, however many interrupts arrive.
        while not outcome.done():
            try:
                wait([outcome], timeout=0.1)
            except BaseException as interrupt:
                self._raised.append(interrupt)
                self._token.cancel()
        if self._raised:
            first = self._raised[0]
            self._raised.clear()
            self._token.reset()
            raise first
        return outcome.result()
