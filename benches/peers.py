"""The parts of the benchmark that measure mppg against other tools. Each docstring is printed with its table."""

import re
import subprocess
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

from games import Games, output, setting
from harness import MPPG, Run, fvi, header, lemon, mean, megabytes, mppg, oink, race, ratio, row

# Shorter runs measure the start of a process more than a solver.
LEAST_SECONDS = 0.001


def against_oink(game: Path, limit: int) -> list[Run]:
    rivals = [oink(setting("MPPG_OINK"), solver, game, limit) for solver in ("--tl", "--zlk")]
    return race(mppg("solve", game, limit=limit), *rivals)


def best(runs: list[Run]) -> Run:
    return min(runs, key=lambda run: run.solve)


def speed(ours: Run, rivals: list[Run]) -> float | None:
    """The better rival's time over ours, unless both runs are too short to tell."""
    return ratio(best(rivals), ours) if max(best(rivals).solve, ours.solve) > LEAST_SECONDS else None


def real(games: Games) -> None:
    """Real parity games. Ratios are the better of Oink's times over ours. Means cover the games above 5,000
    vertices, and the worst covers all runs of over 1 ms."""
    program = setting("MPPG_OINK")
    sources: dict[str, Callable[[], list[Path]]] = {
        "SYNTCOMP": lambda: games.unpacked("syntcomp/*.pg.gz"),
        "Keiren": lambda: sorted(Path(setting("MPPG_KEIREN")).glob("**/keiren*.pg")),
    }
    header("Games", "Count", "Solving", "Worst", "Worst game", "Whole process", "Peak memory", "Oink's")
    for name, source in sources.items():
        large, speeds = [], []
        for game in source():
            ours, *rivals = race(
                mppg("solve", game), *(oink(program, s, game, answer=False) for s in ("--tl", "--zlk"))
            )
            if oink(program, "--zlk", game)().answer != ours.answer:
                raise RuntimeError(f"Oink and mppg disagree on {game}")
            if (found := speed(ours, rivals)) is not None:
                speeds.append((found, game.name.split(".")[0]))
            if int(output(MPPG, "info", game).split()[1]) > 5000:
                large.append((ours, rivals))
        ours, rivals = max(large, key=lambda pair: pair[0].peak_bytes)
        row(
            name,
            len(large),
            mean(ratio(best(rivals), ours) for ours, rivals in large),
            *min(speeds),
            mean(min(run.wall for run in rivals) / ours.wall for ours, rivals in large),
            megabytes(ours),
            megabytes(min(rivals, key=lambda run: run.peak_bytes)),
        )


def random_game(games: Games, size: int, degree: int, seed: int) -> Path:
    return games.generate("random", size, f"--degree {degree} --priorities {size} --max-weight 0 --seed {seed}", "pg")


def random_parity(games: Games) -> None:
    """Random parity games of out-degree 2 with as many priorities as vertices."""
    setting("MPPG_OINK")
    header("Vertices", "Seed", "mppg", "Oink --tl", "Oink --zlk", "Ratio", "Peak memory")
    for size, seed in [(size, seed) for size in (20_000, 100_000) for seed in (1, 2, 3)] + [(1_000_000, 1)]:
        ours, *rivals = against_oink(random_game(games, size, 2, seed), limit=30)
        row(size, seed, ours, *rivals, speed(ours, rivals), megabytes(ours))


def seeds(games: Games) -> None:
    """The spread of the ratio over 40 further seeds of random parity games, at 20,000 vertices and priorities."""
    setting("MPPG_OINK")
    header("Out-degree", "Games", "Mean", "Best", "Worst", "Below 0.5")
    for degree in (2, 3):
        races = (against_oink(random_game(games, 20_000, degree, seed), limit=30) for seed in range(4, 44))
        speeds = [found for ours, *rivals in races if (found := speed(ours, rivals)) is not None]
        extremes = max(speeds, default=None), min(speeds, default=None)
        row(degree, len(speeds), mean(speeds), *extremes, sum(found < 0.5 for found in speeds))


def hard(games: Games) -> None:
    """Parity games from families that are exponential for some algorithms."""
    setting("MPPG_OINK")
    header("Family", "Size", "mppg", "Oink --tl", "Oink --zlk", "Ratio")
    sizes = {"two-counters": (12, 16), "counter-m": (3_000, 10_000), "counter-rob": (40, 80)}
    for family in ("two-counters", "counter-core", "counter-m", "counter-dp", "counter-rob"):
        for size in sizes.get(family, (200, 400)):
            ours, *rivals = against_oink(games.generate(family, size, ending="pg"), limit=2)
            row(family, size, ours, *rivals, speed(ours, rivals))
    for family in ("rladdergame", "mcladdergame", "jgame", "friedmann-switch-best"):
        files = sorted(Path(setting("MPPG_KEIREN")).glob(f"**/{family}_*.pg"), key=lambda file: file.stat().st_size)
        for game in files[len(files) // 2 :][:1] + files[-1:]:
            ours, *rivals = against_oink(game, limit=3)
            row(*game.name.split(".")[0].split("_", 1), ours, *rivals, speed(ours, rivals))


def energy(games: Games) -> None:
    """Random bipartite energy games with weights from -n to n."""
    program = setting("MPPG_FVI")
    header("Vertices", "Out-degree", "mppg", "FVI", "Ratio", "Peak memory", "FVI's", "Answers")
    for size, degree in ((500_000, 2), (2_000, 400)):
        game = games.generate("bipartite", size, f"--degree {degree} --priorities 1 --max-weight {size}", "energy")
        ours, rival = race(mppg("solve", game), fvi(program, game))
        compared = "equal" if rival.answer else "not printed"
        row(size, degree, ours, rival, ratio(rival, ours), megabytes(ours), megabytes(rival), compared)


def arc_list(game: Path) -> Path:
    """The graph of a generated game, in DIMACS form."""
    vertices = re.findall(r"(?m)^(\d+) \d+ [01] (\S+);", game.read_text())
    edges = [(vertex, *f"{edge}:0".split(":")[:2]) for vertex, listed in vertices for edge in listed.split(",")]
    arcs = "".join(f"a {int(source) + 1} {int(target) + 1} {weight}\n" for source, target, weight in edges)
    game.with_suffix(".d").write_text(f"p sp {len(vertices)} {len(edges)}\n{arcs}")
    return game.with_suffix(".d")


def one_player(games: Games) -> None:
    """All values of a one-player game, and LEMON's least cycle mean: the six largest circuits, and generated
    graphs with weights from -10,000 to 10,000."""
    program = setting("MPPG_LEMON")
    circuits = sorted(Path(setting("MPPG_CIRCUITS")).glob("*.d"), key=lambda file: -file.stat().st_size)
    graphs = {circuit.stem: circuit for circuit in circuits[:6]}
    for family in ("random", "banded", "grid", "cycle"):
        graphs[f"{family} 100000"] = arc_list(games.generate(family, 100_000, "--max-weight 10000"))
    header("Graph", "mppg", "LEMON", "Ratio")
    speeds = []
    for name, graph in graphs.items():
        values = ("values", graph, "--owner", "odd", "--dead-ends", "lose", "--ignore-transit-times")
        least = min(Fraction(text) for text in set(output(MPPG, *values).split()[1::2]) - {"inf"})
        if least != Fraction(subprocess.run([program, graph], capture_output=True, text=True, check=True).stdout):
            raise RuntimeError(f"LEMON and mppg disagree on {graph}")
        ours, rival = race(mppg(*values), lemon(program, graph), same_answer=False)
        speeds.append(ratio(rival, ours))
        row(name, ours, rival, speeds[-1])
    row("geometric mean", "", "", mean(speeds))
