"""Computes the values of every game in a folder, on a Dask cluster.

Usage: solve_folder.py FOLDER [SCHEDULER]

Without a scheduler's address, it starts a cluster on this machine. The workers need mppg installed, but no
shared disk: each gets its file's bytes, and its solution comes back pickled.
"""

import sys
from pathlib import Path
from typing import Any

import distributed

import mppg

PATTERNS = ("*.mppg*", "*.pg*")


def solve(contents: bytes) -> mppg.Solution[mppg.Value] | mppg.Error:
    """One bad file should not cost the other results, so its error is a result too."""
    try:
        return mppg.Game.parse(contents).values(timeout=3600)
    except mppg.Error as error:
        return error


def main(folder: str, scheduler: str | None = None) -> int:
    dask: Any = distributed
    paths = sorted(path for pattern in PATTERNS for path in Path(folder).glob(pattern))
    local = {"host": "127.0.0.1", "dashboard_address": None}
    with dask.Client(scheduler) if scheduler else dask.Client(**local) as client:
        results = client.gather(client.map(solve, [path.read_bytes() for path in paths]))
    for path, result in zip(paths, results, strict=True):
        if isinstance(result, mppg.Error):
            print(f"{path.name}: {result}", file=sys.stderr)
        else:
            print(f"{path.name}:", *sorted(set(result.values())))
    return int(any(isinstance(result, mppg.Error) for result in results))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
