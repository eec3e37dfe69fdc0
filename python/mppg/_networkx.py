"""What a NetworkX graph's attributes say about a game. As in files, no number is dropped in silence."""

import numbers
import re
import warnings
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from ._convert import PLAYERS
from ._errors import Error, InvalidArgumentError, ReadWarning, brief
from ._numbers import unquoted

Attributes = Mapping[Any, Any]

# Their numbers identify a node or an edge, or are about a picture.
_HARMLESS = re.compile(
    r"id|key|name|pos|[xyz]|lp|size|width|height|penwidth|fontsize|arrowsize|minlen|margin|peripheries"
    r"|(fill|font)color|constraint|fixedsize"
)


def _is_numeric(value: object) -> bool:
    if isinstance(value, str):
        return unquoted(value).lower() in PLAYERS or bool(re.match(r"[-+\N{MINUS SIGN}.($]*\d", unquoted(value)))
    return isinstance(value, numbers.Number | Decimal)


def _defaults(graph: Any, kind: str) -> Attributes:
    """NetworkX's readers leave a GraphML or DOT file's defaults here, and do not apply them."""
    found = [graph.graph.get(f"{kind}_default"), graph.graph.get(kind)]
    return next((defaults for defaults in found if isinstance(defaults, Mapping)), {})


@contextmanager
def place(kind: str, which: object) -> Iterator[None]:
    """Names a node or an edge in any error about it."""
    try:
        yield
    except (Error, TypeError) as error:
        raise type(error)(f"{kind} {brief(which)}: {error}") from None


class Reader:
    """`chosen` has the caller's name, if any, for each of the weight, the priority and the owner."""

    def __init__(self, graph: Any, chosen: dict[str, Hashable], owner: object) -> None:
        if not graph.is_directed():
            raise InvalidArgumentError("a game needs a directed graph; call to_directed() first")
        node_defaults, edge_defaults = _defaults(graph, "node"), _defaults(graph, "edge")
        self._nodes = {node: {**node_defaults, **data} for node, data in graph.nodes(data=True)}
        self._edges = [(source, target, {**edge_defaults, **data}) for source, target, data in graph.edges(data=True)]
        self._owner = owner
        self._weight, self._priority = (
            part if chosen[part] is None else chosen[part] for part in ("weight", "priority")
        )
        self._owners = ["owner", "player"] if chosen["owner"] is None else [chosen["owner"]]
        self._weighted_edges = any(self._weight in data for *_, data in self._edges)
        for part, name in chosen.items():
            if name is not None and not self._on_nodes(name) and not (part == "weight" and self._weighted_edges):
                raise InvalidArgumentError(f"there is no attribute {brief(name)}; correct `{part}_from`")

    def _on_nodes(self, name: Hashable) -> bool:
        return any(name in data for data in self._nodes.values())

    def _owner_name(self, data: Attributes) -> Hashable:
        return next((name for name in self._owners if name in data), self._owners[0])

    def vertices(self) -> Iterator[tuple[Hashable, Any, Any, Any]]:
        """Each node, with its owner, its priority and its label."""
        for node, data in self._nodes.items():
            if (owner := data.get(self._owner_name(data), self._owner)) is None:
                message = (
                    f"node {brief(node)} has no `{self._owners[0]}`; set it to 0 (Even) or 1 (Odd), or pass `owner`"
                )
                raise InvalidArgumentError(message)
            yield node, owner, data.get(self._priority, 0), data.get("label")

    def edges(self) -> Iterator[tuple[Hashable, Hashable, Any]]:
        """If no edge has a weight, each gets that of its source."""
        for source, target, data in self._edges:
            yield source, target, (data if self._weighted_edges else self._nodes[source]).get(self._weight, 0)

    def report_unused(self) -> None:
        """Warns at the caller of this method's caller, or raises if the game has no numbers of its own."""
        unused: Counter[Hashable] = Counter()
        for data in self._nodes.values():
            used = [self._priority, self._owner_name(data), "label", *([] if self._weighted_edges else [self._weight])]
            unused.update(name for name, value in data.items() if name not in used and _is_numeric(value))
        for *_, data in self._edges:
            used = [self._weight, *(["label"] if str(data.get("label")) == str(data.get(self._weight)) else [])]
            unused.update(name for name, value in data.items() if name not in used and _is_numeric(value))
        if not (names := [name for name in unused if not _HARMLESS.fullmatch(str(name))]):
            return
        count = sum(unused[name] for name in names)
        message = (
            f"the numbers under {', '.join(map(brief, names[:5]))} are not used ({count} in all); "
            "if they matter, pass `weight_from`, `priority_from` or `owner_from`"
        )
        if not (self._weighted_edges or self._on_nodes(self._weight) or self._on_nodes(self._priority)):
            raise InvalidArgumentError(f"the graph has neither `weight` nor `priority`, and {message}")
        warnings.warn(message, ReadWarning, stacklevel=3)
