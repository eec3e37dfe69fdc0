"""The parts of the benchmark that measure mppg against itself. Each docstring is printed with its table."""

import itertools
import math
import re

from games import Games, median_value, output
from harness import MPPG, ROOT, compile_c, header, mean, mppg, race, ratio, row, seconds


def mixed(games: Games) -> None:
    """Values with --verify of the hard families with weights: the slowest of five seeds at each size, and the
    greatest growth of any seed's time for twice the vertices."""
    header("Family", "Sizes", "Weights up to", "Small", "Medium", "Large", "Growth")
    sizes = {"counter-rob": (10, 20, 40)}
    for family in ("counter-core", "counter-dp", "counter-m", "counter-rob"):
        series = sizes.get(family, (50, 100, 200))
        for weight in (1, 100, 10**9):
            seeds, growths = [], []
            for seed in range(1, 6):
                files = [games.generate(family, size, f"--max-weight {weight} --seed {seed}") for size in series]
                runs = race(*(mppg("values", file, "--verify", limit=30) for file in files), same_answer=False)
                seeds.append([run.with_verification() for run in runs])
                counts = [int(output(MPPG, "info", file).split()[1]) for file in files]
                for (small, few), (large, many) in itertools.pairwise(zip(seeds[-1], counts, strict=True)):
                    if (growth := ratio(large, small)) is not None and many > few:
                        growths.append(growth ** (1 / math.log2(many / few)))
            slowest = [max(runs, key=lambda run: run.solve) for runs in zip(*seeds, strict=True)]
            row(family, ", ".join(map(str, series)), f"{weight:,}", *slowest, max(growths, default=None))


def weighted(games: Games) -> None:
    """Weighted real games, at the median finite value."""
    files, ratios = games.unpacked("weighted/*.mppg.gz"), []
    header(
        "Game",
        "Threshold",
        "Paper",
        "Paper / it",
        "It / no weights",
        "Values / it",
        "Check / it",
        "Values x 10^12 / values",
    )
    for game in files:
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
                ratio(paper, ours),
                ratio(unit, plain),
                ratio(values, unit),
                proved.verify / ours.solve,
                ratio(large, values),
            )
        )
        row(game.stem, ours, paper, *ratios[-1])
    row("geometric mean", "", "", *(mean(column) for column in zip(*ratios, strict=True)))


def priorities(games: Games) -> None:
    """Random games of 20,000 vertices with weights from -1,000 to 1,000, at their median value."""
    header("Out-degree", "Seed", "20,000 priorities", "8 priorities", "Ratio")
    for degree, seed in [(degree, seed) for degree in (2, 3) for seed in (1, 2, 3)]:
        flags = f"--degree {degree} --max-weight 1000 --seed {seed} --priorities"
        pair = [games.generate("random", 20_000, f"{flags} {count}") for count in (20_000, 8)]
        many, few = race(*(mppg("solve", game, "--threshold", median_value(game)) for game in pair), same_answer=False)
        row(degree, seed, many, few, ratio(many, few))


def scale(games: Games) -> None:
    """Random games with 8 priorities, out-degree 3 and weights from -100 to 100, at threshold 0."""
    sizes = (1_000_000, 10_000_000)
    runs = race(
        *(mppg("solve", games.generate("random", size, "--priorities 8"), limit=600) for size in sizes),
        same_answer=False,
    )
    header("Vertices", "Solving", "Growth", "Peak bytes per edge")
    for size, run in zip(sizes, runs, strict=True):
        row(size, run, ratio(run, runs[0]), run.peak_bytes / (3 * size // games.shrink))


def threads(games: Games) -> None:
    """Values of banded games of 500,000 vertices. Each core of a shared machine drifts on its own, so these take
    many runs."""
    header("Priorities", "One thread", "Two threads", "Ratio")
    for priorities in (1, 4):
        game = games.generate("banded", 500_000, f"--priorities {priorities}")
        one, two = race(*(mppg("values", game, "--threads", count) for count in (1, 2)), least_runs=21)
        row(priorities, one, two, ratio(one, two))


def shapes(games: Games) -> None:
    """Values of simple shapes, and their growth from 25,000 to 100,000 vertices: 4 is linear, and 16 quadratic."""
    header("Shape", "4 priorities", "Growth", "100,000 priorities", "Growth")
    for shape in ("chain", "cycle", "grid", "star", "components", "doubling", "ladder"):
        cells: list[object] = []
        for flags in ("--priorities 4", "--priorities 100000"):
            pair = [games.generate(shape, size, flags) for size in (25_000, 100_000)]
            small, large = race(*(mppg("values", game, limit=20) for game in pair), same_answer=False)
            cells += [large, ratio(large, small)]
        row(shape, *cells)


def library(games: Games) -> None:
    """Calls through the C ABI."""
    program = compile_c("calls", ROOT / "target/release/libmppg.a", "-lpthread", "-ldl", "-lm")
    game = games.generate("bipartite", 100_000, "--priorities 1")
    rate, solve, deletions = map(float, output(program, game, 100_000 // games.shrink).split())
    header("Games of 10 vertices per second", "Fresh solve, 100,000 vertices", "1,000 deletions", "Ratio")
    row(f"{rate:,.0f}", seconds(solve), seconds(deletions), deletions / solve)
