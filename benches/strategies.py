"""The parts of the benchmark on credits and machines. Each docstring is printed with its table."""

import itertools
import json
import math
import random
import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path

from games import Games, median_value, output
from harness import MPPG, ROOT, header, mean, mppg, race, ratio, row

Edge = tuple[int, int]


def reweighted(game: Path, factor: int, offset: int) -> Path:
    changed = game.with_suffix(f".{factor}.{offset}")
    changed.write_text(re.sub(r":(-?\d+)", lambda weight: f":{int(weight[1]) * factor + offset}", game.read_text()))
    return changed


def credits(games: Games) -> None:
    """Credits with parity on the weighted real games, over one threshold solve at 0. Centred weights have the median
    value taken off, so that its vertices are worth exactly 0."""
    files, ratios = games.unpacked("weighted/*.mppg.gz"), []
    header("Game", "Credits", "Over a threshold", "Weights x 10^12 / it", "Centred, over a threshold", "With a proof")
    for game in files:
        median = median_value(game)
        large, centred = reweighted(game, 10**12, 0), reweighted(game, median.denominator, -median.numerator)
        ours, unit, scaled, level, level_unit, proved = race(
            *(mppg("credits", game, "--parity"), mppg("solve", game), mppg("credits", large, "--parity")),
            *(mppg("credits", centred, "--parity"), mppg("solve", centred)),
            mppg("credits", game, "--parity", "--verify"),
            same_answer=False,
        )
        proving = ratio(proved.with_verification(), ours)
        ratios.append((ratio(ours, unit), ratio(scaled, ours), ratio(level, level_unit), proving))
        row(game.stem, ours, *ratios[-1])
    row("geometric mean", "", *(mean(column) for column in zip(*ratios, strict=True)))


def worst_case(priorities: Sequence[int], edges: Sequence[Sequence[Edge]]) -> Fraction | float:
    """The worst cycle that vertex 0 reaches, by trying every simple path."""

    def cycles(path: list[int], sums: list[int]) -> Iterator[Fraction | float]:
        for target, weight in edges[path[-1]]:
            if target not in path:
                yield from cycles([*path, target], [*sums, sums[-1] + weight])
            elif min(priorities[vertex] for vertex in path[path.index(target) :]) % 2 == 1:
                yield -math.inf
            else:
                yield Fraction(sums[-1] + weight - sums[path.index(target)], len(path) - path.index(target))

    return min(cycles([0], [0]))


def positional(games: Games) -> None:
    """Random games with out-degree 2 or 3, four priorities and weights from -5 to 5. It counts those with a finite
    value at vertex 0 that enumeration reaches with a positional strategy, and their machines with one state per
    vertex."""
    header("Vertices", "Games", "Positional machines", "Share")
    rng, file = random.Random(2017), games.folder / "tiny.mppg"
    for size in (4, 6, 8):
        count = found = 0
        while count < 400 // games.shrink:
            owners, priorities = ([rng.randrange(kinds) for _ in range(size)] for kinds in (2, 4))
            edges = [[(rng.randrange(size), rng.randint(-5, 5)) for _ in range(rng.randint(2, 3))] for _ in owners]
            lists = (",".join(f"{target}:{weight}" for target, weight in own) for own in edges)
            lines = (f"{vertex} {priorities[vertex]} {owners[vertex]} {own};\n" for vertex, own in enumerate(lists))
            file.write_text(f"mppg {size} min-even;\n{''.join(lines)}")
            value = output(MPPG, "values", file).split()[1]
            choices = ([own] if owner else [[edge] for edge in own] for owner, own in zip(owners, edges, strict=True))
            reached = (worst_case(priorities, played) for played in itertools.product(*choices))
            if value != "-inf" and Fraction(value) in reached:
                vertices = [state["vertex"] for state in json.loads(output(MPPG, "strategy", file, 0))["states"]]
                count, found = count + 1, found + (len(set(vertices)) == len(vertices))
        row(size, count, found, found / count)


def machines(games: Games) -> None:
    """Machines for `infinite_memory` at epsilon 1/k, and for the weighted real games from a vertex of the median
    value, at epsilon 5. The time is that of building one."""
    header("Game", "Epsilon", "States", "Vertices among them", "Optimal", "Time")

    def measure(game: Path, start: str, epsilon: str) -> None:
        file = games.folder / "machine.json"
        (run,) = race(mppg("strategy", game, start, "--epsilon", epsilon, "--verify", "-o", file))
        machine = json.loads(file.read_text())
        vertices, optimal = {state["vertex"] for state in machine["states"]}, machine["guarantee"] == machine["value"]
        row(game.stem, epsilon, len(machine["states"]), len(vertices), "yes" if optimal else "no", run)

    for k in (10, 1000, 100_000 // games.shrink):
        measure(ROOT / "tests/games/infinite_memory.mppg", "0", f"1/{k}")
    for game in games.unpacked("weighted/*.mppg.gz"):
        lines, median = output(MPPG, "values", game).splitlines(), str(median_value(game))
        measure(game, next(line.split()[0] for line in lines if line.split()[1] == median), "5")
