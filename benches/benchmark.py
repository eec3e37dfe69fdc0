"""Measures mppg against its peers and against itself, and prints Markdown tables. It runs on Linux.

Usage: benchmark.py [--smoke] [PART...]

MPPG_OINK and MPPG_FVI name the peers' programs. MPPG_GAMES names a folder with `syntcomp/` and `weighted/`,
and MPPG_KEIREN one with Keiren's games. A part that lacks what it needs says so and is skipped.
--smoke shrinks the generated games, to show that the benchmark runs.
"""

import argparse
import gzip
import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean

from harness import MPPG, ROOT, Run, compile_c, fvi, header, megabytes, mppg, oink, race, row, seconds


class MissingError(Exception):
    """A peer or a folder of games is not there."""


def setting(name: str) -> str:
    if not Path(os.environ.get(name) or "/nonexistent").exists():
        raise MissingError(f"{name} is not set to an existing path")
    return os.environ[name]


def output(*command: object) -> str:
    return subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, text=True, check=True).stdout


def median_value(game: Path) -> Fraction:
    texts = [line.split()[1] for line in output(MPPG, "values", game).splitlines() if "inf" not in line]
    exact = {text: Fraction(text) for text in set(texts)}
    return exact[sorted(texts, key=lambda text: float(exact[text]))[len(texts) // 2]] if texts else Fraction(0)


class Benchmark:
    def __init__(self, folder: Path, smoke: bool) -> None:
        self.folder, self.shrink = folder, 200 if smoke else 1

    def generate(self, family: str, size: int, flags: str = "", ending: str = "mppg") -> Path:
        path = self.folder / f"{family}-{size}{flags.replace(' ', '')}.{ending}"
        output(MPPG, "generate", family, max(size // self.shrink, 2), *flags.split(), "-o", path)
        return path

    def unpacked(self, pattern: str) -> list[Path]:
        packed = sorted(Path(setting("MPPG_GAMES")).glob(pattern))
        for path in packed:
            (self.folder / path.stem).write_bytes(gzip.decompress(path.read_bytes()))
        return [self.folder / path.stem for path in packed]

    def against_oink(self, game: Path, limit: int) -> list[Run]:
        rivals = [oink(setting("MPPG_OINK"), solver, game, limit) for solver in ("--tl", "--zlk")]
        return race(mppg("solve", game, limit=limit), *rivals)

    def real(self) -> None:
        """Real parity games above 5,000 vertices. Ratios are the better of Oink's times over ours."""
        program = setting("MPPG_OINK")
        sources: dict[str, Callable[[], list[Path]]] = {
            "SYNTCOMP": lambda: self.unpacked("syntcomp/*.pg.gz"),
            "Keiren": lambda: sorted(Path(setting("MPPG_KEIREN")).glob("**/keiren*.pg")),
        }
        header("Games", "Count", "Solving", "Worst", "Whole process", "Peak memory", "Oink's")
        for name, source in sources.items():
            solving, whole, peaks = [], [], []
            for game in source():
                if int(output(MPPG, "info", game).split()[1]) > 5000:
                    ours, *rivals = race(
                        mppg("solve", game), *(oink(program, s, game, answer=False) for s in ("--tl", "--zlk"))
                    )
                    if oink(program, "--zlk", game)().answer != ours.answer:
                        raise RuntimeError(f"Oink and mppg disagree on {game}")
                    solving.append(min(run.solve for run in rivals) / ours.solve)
                    whole.append(min(run.wall for run in rivals) / ours.wall)
                    peaks.append((ours, min(rivals, key=lambda run: run.peak_bytes)))
            largest = max(peaks, key=lambda pair: pair[0].peak_bytes)
            row(
                name,
                len(solving),
                geometric_mean(solving),
                min(solving),
                geometric_mean(whole),
                *map(megabytes, largest),
            )

    def random_parity(self) -> None:
        """Random parity games of out-degree 2 with as many priorities as vertices."""
        setting("MPPG_OINK")
        header("Vertices", "Seed", "mppg", "Oink --tl", "Oink --zlk", "Ratio", "Peak memory")
        for size, seed in [(size, seed) for size in (20_000, 100_000) for seed in (1, 2, 3)] + [(1_000_000, 1)]:
            game = self.generate("random", size, f"--degree 2 --priorities {size} --max-weight 0 --seed {seed}", "pg")
            ours, *rivals = self.against_oink(game, limit=30)
            row(size, seed, ours, *rivals, min(run.solve for run in rivals) / ours.solve, megabytes(ours))

    def hard(self) -> None:
        """Families that are exponential for some algorithms."""
        setting("MPPG_OINK")
        header("Family", "Size", "mppg", "Oink --tl", "Oink --zlk")
        families = {"two-counters": (12, 16), "counter-rob": (40, 80)}
        for family in ("two-counters", "counter-core", "counter-m", "counter-dp", "counter-rob"):
            for size in families.get(family, (200, 400)):
                row(family, size, *self.against_oink(self.generate(family, size, ending="pg"), limit=2))

    def energy(self) -> None:
        """Random bipartite energy games with weights from -n to n."""
        program = setting("MPPG_FVI")
        header("Vertices", "Out-degree", "mppg", "FVI", "Ratio", "Peak memory", "FVI's", "Answers")
        for size, degree in ((500_000, 2), (2_000, 400)):
            game = self.generate("bipartite", size, f"--degree {degree} --priorities 1 --max-weight {size}", "energy")
            ours, rival = race(mppg("solve", game), fvi(program, game))
            compared = "equal" if rival.answer else "not printed"
            row(size, degree, ours, rival, rival.solve / ours.solve, megabytes(ours), megabytes(rival), compared)

    def weighted(self) -> None:
        """Weighted real games, at the median finite value."""
        games, ratios = self.unpacked("weighted/*.mppg.gz"), []
        header(
            "Game", "Threshold", "Paper / it", "It / no weights", "Values / it", "Check / it", "Values x 10^12 / values"
        )
        for game in games:
            bare, scaled, threshold = game.with_suffix(".bare"), game.with_suffix(".scaled"), median_value(game)
            bare.write_text(re.sub(r":-?\d+", "", game.read_text()))
            scaled.write_text(re.sub(r"(:-?\d+)", r"\g<1>000000000000", game.read_text()))
            solve = ("solve", game, "--threshold", threshold)
            ours, paper, proved = race(
                mppg(*solve), mppg(*solve, "--algorithm", "paper", limit=3), mppg(*solve, "--verify")
            )
            unit, plain, values, large = race(
                mppg(*solve), mppg("solve", bare), mppg("values", game), mppg("values", scaled), same_answer=False
            )
            ratios.append(
                (
                    paper.solve / ours.solve,
                    unit.solve / plain.solve,
                    values.solve / unit.solve,
                    proved.verify / ours.solve,
                    large.solve / values.solve,
                )
            )
            row(game.stem, ours, *ratios[-1])
        row("geometric mean", "", *(geometric_mean(column) for column in zip(*ratios, strict=True)))

    def priorities(self) -> None:
        """Random games of 20,000 vertices with weights from -1,000 to 1,000, at their median value."""
        header("Out-degree", "Seed", "20,000 priorities", "8 priorities", "Ratio")
        for degree, seed in [(degree, seed) for degree in (2, 3) for seed in (1, 2, 3)]:
            flags = f"--degree {degree} --max-weight 1000 --seed {seed} --priorities"
            games = [self.generate("random", 20_000, f"{flags} {count}") for count in (20_000, 8)]
            many, few = race(
                *(mppg("solve", game, "--threshold", median_value(game)) for game in games), same_answer=False
            )
            row(degree, seed, many, few, many.solve / few.solve)

    def scale(self) -> None:
        """Random games with 8 priorities, out-degree 3 and weights from -100 to 100, at threshold 0."""
        sizes = (1_000_000, 10_000_000)
        runs = race(
            *(mppg("solve", self.generate("random", size, "--priorities 8"), limit=600) for size in sizes),
            same_answer=False,
        )
        header("Vertices", "Solving", "Growth", "Peak bytes per edge")
        for size, run in zip(sizes, runs, strict=True):
            row(size, run, run.solve / runs[0].solve, run.peak_bytes / (3 * size // self.shrink))

    def threads(self) -> None:
        """Values of banded games of 500,000 vertices."""
        header("Priorities", "One thread", "Two threads", "Ratio")
        for priorities in (1, 4):
            game = self.generate("banded", 500_000, f"--priorities {priorities}")
            one, two = race(*(mppg("values", game, "--threads", count) for count in (1, 2)))
            row(priorities, one, two, one.solve / two.solve)

    def shapes(self) -> None:
        """Values of simple shapes, and their growth from 25,000 to 100,000 vertices: 4 is linear, and 16 quadratic."""
        header("Shape", "4 priorities", "Growth", "100,000 priorities", "Growth")
        for shape in ("chain", "cycle", "grid", "star", "components", "doubling", "ladder"):
            cells: list[object] = []
            for flags in ("--priorities 4", "--priorities 100000"):
                games = [self.generate(shape, size, flags) for size in (25_000, 100_000)]
                small, large = race(*(mppg("values", game, limit=20) for game in games), same_answer=False)
                cells += [large, large.solve / small.solve]
            row(shape, *cells)

    def library(self) -> None:
        """Calls through the C ABI."""
        program = compile_c("calls", ROOT / "target/release/libmppg.a", "-lpthread", "-ldl", "-lm")
        game = self.generate("bipartite", 100_000, "--priorities 1")
        rate, solve, deletions = map(float, output(program, game, 100_000 // self.shrink).split())
        header("Games of 10 vertices per second", "Fresh solve, 100,000 vertices", "1,000 deletions", "Ratio")
        row(f"{rate:,.0f}", seconds(solve), seconds(deletions), deletions / solve)


PARTS = ("real", "random_parity", "hard", "energy", "weighted", "priorities", "scale", "threads", "shapes", "library")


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
            part = getattr(Benchmark(Path(folder), arguments.smoke), name)
            print(f"\n## {name}\n\n{part.__doc__}")
            try:
                part()
            except MissingError as error:
                print(f"\nSkipped: {error}.")


if __name__ == "__main__":
    main()
