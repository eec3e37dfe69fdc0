"""The cheapest correct controller for a specification, and the exact worst case of any other.

>>> specification = Specification.parse(
...     '''HOA: v1 Start: 0 AP: 2 "request" "grant" controllable-AP: 1 Acceptance: 0 t
...     --BODY-- State: 0 [!0 | 1] 0 [0 & !1] 1 State: 1 [1] 0 --END--''',
...     weights={"grant": -1},
... )
>>> specification.synthesize().guarantee
Fraction(-1, 2)
"""

from __future__ import annotations

import ctypes
import os
from collections.abc import Iterable, Mapping
from ctypes import c_char_p, c_size_t, c_uint32, c_void_p
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NoReturn, TypedDict, TypeVar

from . import _convert, _numbers, _picture, _reading
from . import _synthesis_native as native
from ._errors import InvalidArgumentError, brief
from ._game import Game
from ._native import Handle, address, lib, scalar, text
from ._options import CancelToken, Options, Settings, check_keywords
from ._types import Rational, Value

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Evaluation", "Mealy", "MealyFormat", "Specification", "SpecificationOptions", "Violation"]

MealyFormat = Literal["aiger", "aig", "hoa", "dot"]
_FORMATS: tuple[MealyFormat, ...] = ("aiger", "aig", "hoa", "dot")
T = TypeVar("T")


class SpecificationOptions(TypedDict, total=False):
    """The keyword arguments of `Specification.read` and `Specification.parse`."""

    outputs: Iterable[str] | None
    """The outputs, in place of the file's `controllable-AP`."""
    weights: Mapping[str, Rational]
    """What each expression adds to a step in which it holds."""
    monitors: Iterable[_convert.FilePath | bytes]
    """The paths of automata that run alongside and add their weights, or their contents as bytes."""
    max_memory: int
    """The most MiB for decision diagrams and their tables."""
    max_states: int
    """The most states of the game's strategy from which a controller is made."""
    timeout: float | None
    cancel: CancelToken | None


@dataclass(frozen=True)
class Violation:
    """A run that the specification rejects. Each step is the set of the propositions that are on.

    The cycle repeats for ever. If it is empty, the last step of the prefix has no transition.
    """

    prefix: tuple[frozenset[str], ...]
    cycle: tuple[frozenset[str], ...]
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Evaluation:
    """A controller's least mean weight per step, or `-math.inf` and what shows that it is incorrect."""

    value: Value
    violation: Violation | None


class Mealy:
    """A correct controller, as a minimal Mealy machine that starts in state 0. `Specification.synthesize` makes it."""

    value: Value
    """The best mean weight per step that any controller can ensure or approach."""
    guarantee: Value
    """This controller's exact worst mean weight per step."""
    state_count: int
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]

    def __init__(self, handle: Handle, specification: Specification) -> None:
        self._handle, self.inputs, self.outputs = handle, specification.inputs, specification.outputs
        self.value = native.value(lib.mppg_mealy_value_text, handle)
        self.guarantee = native.value(lib.mppg_mealy_guarantee_text, handle)
        self.state_count = scalar(c_uint32, lib.mppg_mealy_state_count, handle)

    def step(self, state: int, inputs: Iterable[str] | Mapping[str, object]) -> tuple[int, frozenset[str]]:
        """The next state and the outputs that are on, given the inputs that are on, or a truth value by name."""
        named = _several(inputs, "inputs")
        for unknown in set(named) - set(self.inputs):
            raise InvalidArgumentError(f"{brief(unknown)} is no input; the inputs are {brief(self.inputs)}")
        on = {name for name in named if not isinstance(inputs, Mapping) or inputs[name]}
        given, found = bytes(name in on for name in self.inputs), native.flags(len(self.outputs))
        arguments = _numbers.integer(state, "I", "state"), given, len(given), address(found), len(found)
        following = scalar(c_uint32, lib.mppg_mealy_step, self._handle, *arguments)
        return following, frozenset(name for name, flag in zip(self.outputs, found, strict=True) if flag)

    def write(self, path: _convert.FilePath, format: MealyFormat = "aiger", **options: Unpack[Options]) -> None:
        """Writes a file, whole or not at all. "aig" is binary AIGER."""
        settings, arguments = Settings(options), (_convert.choice(format, _FORMATS, "format"), _convert.path(path))
        settings.run(lambda: lib.mppg_mealy_write_file(self._handle, *arguments, settings.handle))

    def to_bytes(self, format: MealyFormat = "aiger", **options: Unpack[Options]) -> bytes:
        """The contents of such a file."""
        settings, number = Settings(options), _convert.choice(format, _FORMATS, "format")
        buffer = settings.run(
            lambda: Handle("buffer", lib.mppg_mealy_write_memory, self._handle, number, settings.handle)
        )
        data, size = scalar(c_void_p, lib.mppg_buffer_data, buffer), scalar(c_size_t, lib.mppg_buffer_size, buffer)
        return bytes((ctypes.c_char * size).from_address(data))

    def __repr__(self) -> str:
        return f"<Mealy with {self.state_count} states and the guarantee {self.guarantee}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Mealy machine cannot be pickled; pass on its to_bytes()")

    def _repr_svg_(self) -> str | None:
        is_small = self.state_count << len(self.inputs) <= _picture.MOST_EDGES
        return _picture.render(lambda: self.to_bytes("dot").decode()) if is_small else None


class Specification:
    """A deterministic automaton over inputs and outputs, with the weights of its steps. It never changes.

    In each step the environment sets the inputs, and then the controller sets the outputs. The controller must get
    the word accepted, and then wants the highest mean weight per step.
    """

    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    _handle: Handle

    def __init__(self) -> None:
        raise TypeError("use Specification.read or Specification.parse")

    @classmethod
    def read(cls, path: _convert.FilePath, **options: Unpack[SpecificationOptions]) -> Specification:
        """Reads a file in extended HOA, plain or compressed. Doubts about it are issued as `ReadWarning`s."""
        handle = _reading.file("specification", lib.mppg_specification_read_file, path, _limits(options))
        return cls._complete(handle, options)

    @classmethod
    def parse(cls, source: str | bytes, **options: Unpack[SpecificationOptions]) -> Specification:
        """As `read`, from a file's contents."""
        handle = _reading.memory("specification", lib.mppg_specification_read_memory, source, _limits(options))
        return cls._complete(handle, options)

    @classmethod
    def _complete(cls, handle: Handle, options: SpecificationOptions) -> Specification:
        if (outputs := options.get("outputs")) is not None:
            names = [native.name(name, "name of an output") for name in _several(outputs, "outputs")]
            lib.mppg_specification_set_outputs(handle, (c_char_p * len(names))(*names), len(names))
        for expression, weight in options.get("weights", {}).items():
            lib.mppg_specification_add_weight(
                handle, native.name(expression, "expression"), native.number(weight, "weight")
            )
        settings = Settings({"timeout": options.get("timeout"), "cancel": options.get("cancel")})

        def add_monitors() -> None:
            for monitor in _several(options.get("monitors", ()), "monitors"):
                if isinstance(monitor, bytes):
                    lib.mppg_specification_add_monitor_memory(handle, monitor, len(monitor), settings.handle)
                else:
                    lib.mppg_specification_add_monitor_file(handle, _convert.path(monitor), settings.handle)

        settings.run(add_monitors)
        if "max_memory" in options:
            lib.mppg_specification_set_max_memory(handle, _numbers.integer(options["max_memory"], "I", "memory limit"))
        if "max_states" in options:
            lib.mppg_specification_set_max_states(handle, _numbers.integer(options["max_states"], "I", "state limit"))
        native.warn(lib.mppg_specification_warning_count, lib.mppg_specification_warning, handle, stacklevel=3)
        specification = cls.__new__(cls)
        specification._handle = handle
        specification.inputs, specification.outputs = _names(handle, native.INPUTS), _names(handle, native.OUTPUTS)
        return specification

    def game(self, **options: Unpack[Options]) -> Game:
        """The game in which Even is the controller. The value of its start is the specification's."""
        settings = Settings(options)
        handle = settings.run(lambda: Handle("game", lib.mppg_specification_game, self._handle, settings.handle))
        return Game._named(handle, use_labels=False)

    def value(self, **options: Unpack[Options]) -> Value:
        """The best mean weight per step that a correct controller can ensure or approach, or `-math.inf`."""
        settings = Settings(options)
        return settings.run(lambda: native.value(lib.mppg_specification_value_text, self._handle, settings.handle))

    def synthesize(self, epsilon: Rational | None = None, **options: Unpack[Options]) -> Mealy | None:
        """A correct controller whose guarantee is at most `epsilon` below the value, or None if there is none.

        Without `epsilon` it is optimal if a finite one can be, and otherwise within a hundredth of the spread of
        the steps' weights.
        """
        settings, loss = Settings(options), None if epsilon is None else native.number(epsilon, "epsilon")
        handle = settings.run(
            lambda: Handle("mealy", lib.mppg_specification_synthesize, self._handle, loss, settings.handle)
        )
        return Mealy(handle, self) if handle._as_parameter_ else None

    def evaluate(self, controller: Mealy | _convert.FilePath | bytes, **options: Unpack[Options]) -> Evaluation:
        """Evaluates a controller, or any tool's in AIGER or HOA: the path of its file, or the contents as bytes."""
        source = controller.to_bytes(**options) if isinstance(controller, Mealy) else controller
        function, *arguments = (
            (lib.mppg_specification_evaluate_memory, source, len(source))
            if isinstance(source, bytes)
            else (lib.mppg_specification_evaluate_file, _convert.path(source))
        )
        settings = Settings(options)
        handle = settings.run(lambda: Handle("evaluation", function, self._handle, *arguments, settings.handle))
        native.warn(lib.mppg_evaluation_warning_count, lib.mppg_evaluation_warning, handle, stacklevel=2)
        prefix = scalar(c_size_t, lib.mppg_evaluation_prefix_length, handle)
        length = prefix + scalar(c_size_t, lib.mppg_evaluation_cycle_length, handle)
        steps = tuple(self._step(handle, index) for index in range(length))
        violation = (
            Violation(steps[:prefix], steps[prefix:], text(lib.mppg_evaluation_violation, handle)) if steps else None
        )
        return Evaluation(native.value(lib.mppg_evaluation_value_text, handle), violation)

    def _step(self, evaluation: Handle, index: int) -> frozenset[str]:
        on: set[str] = set()
        for side, names in ((native.INPUTS, self.inputs), (native.OUTPUTS, self.outputs)):
            found = native.flags(len(names))
            scalar(c_size_t, lib.mppg_evaluation_step, evaluation, index, side, address(found), len(found))
            on.update(name for name, flag in zip(names, found, strict=True) if flag)
        return frozenset(on)

    def __repr__(self) -> str:
        return f"<Specification with {len(self.inputs)} inputs and {len(self.outputs)} outputs>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a specification cannot be pickled; pass on its file")


def _limits(options: SpecificationOptions) -> _reading.ReadOptions:
    check_keywords(options, SpecificationOptions)
    return {"timeout": options.get("timeout"), "cancel": options.get("cancel")}


def _names(specification: Handle, side: int) -> tuple[str, ...]:
    count = scalar(c_size_t, lib.mppg_specification_name_count, specification, side)
    return tuple(text(lib.mppg_specification_name, specification, side, index) for index in range(count))


def _several(items: Iterable[T], what: str) -> list[T]:
    """A single name would be taken apart into its letters."""
    if isinstance(items, str | bytes | os.PathLike):
        raise TypeError(f"`{what}` takes several, like [{brief(items)}]")
    return list(items)
