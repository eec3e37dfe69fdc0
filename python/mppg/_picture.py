"""Pictures for Jupyter."""

import shutil
import subprocess
from collections.abc import Callable

from ._graph import Graph
from ._native import Handle, lib, text

MOST_EDGES = 500


def dot(graph: Graph, solution: Handle | None) -> str:
    with graph.reading() as handle:
        return text(lib.mppg_game_draw, handle, solution)


def svg(graph: Graph, source: Callable[[], str]) -> str | None:
    """Nothing for a game too large to look at. Jupyter then shows the text."""
    return render(source) if max(graph.edge_count(), len(graph.names.by_index)) <= MOST_EDGES else None


def render(source: Callable[[], str]) -> str | None:
    """Nothing without Graphviz."""
    program = shutil.which("dot")
    if program is None:
        return None
    return subprocess.run([program, "-Tsvg"], input=source().encode(), capture_output=True, check=True).stdout.decode()
