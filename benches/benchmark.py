"""Measures mppg against its peers and against itself, and prints Markdown tables. It runs on Linux.

Usage: benchmark.py [--smoke] [PART...]

Environment variables name the peers' programs and the folders of real games; docs/performance.md lists them.
A part that lacks what it needs says so and is skipped.
--smoke shrinks the generated games, to show that the benchmark runs.
"""

import argparse
import inspect
import subprocess
import tempfile
from pathlib import Path

import alone
import peers
import strategies
import synthesis
from games import Games, MissingError
from harness import ROOT

PARTS = {
    part.__name__: part
    for part in (
        *(peers.real, peers.random_parity, peers.seeds, peers.hard, alone.mixed, peers.one_player, peers.energy),
        *(alone.weighted, alone.priorities, alone.scale, alone.threads, alone.shapes, alone.library),
        *(strategies.credits, strategies.positional, strategies.machines),
        *(synthesis.synthesis, synthesis.costs),
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--smoke", action="store_true", help="use tiny games")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    arguments = parser.parse_args()
    for unknown in set(arguments.parts) - set(PARTS):
        parser.error(f"{unknown} is not a part")
    subprocess.run(["cargo", "build", "--release", "--quiet", "--target-dir", "target"], cwd=ROOT, check=True)
    for name in arguments.parts or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            print(f"\n## {name}\n\n{inspect.getdoc(PARTS[name])}")
            try:
                PARTS[name](Games(Path(folder), arguments.smoke))
            except MissingError as error:
                print(f"\nSkipped: {error}.")


if __name__ == "__main__":
    main()
