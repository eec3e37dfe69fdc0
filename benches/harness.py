"""Running the contestants and comparing them."""

import functools
import hashlib
import re
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).parent.parent
MPPG = ROOT / "target/release/mppg"

# Contestants alternate until each has run this often, or a slow one has used up its seconds.
MOST_RUNS, SECONDS_EACH = 7, 2.0


@dataclass(frozen=True)
class Run:
    """One run, or the medians of several. One that timed out has its limit as its time: a bound."""

    solve: float
    wall: float
    peak_bytes: int
    answer: str | None
    timed_out: bool = False
    verify: float = 0.0

    def __str__(self) -> str:
        return (">" if self.timed_out else "") + seconds(self.solve)

    def with_verification(self) -> "Run":
        return replace(self, solve=self.solve + self.verify)


Contestant = Callable[[], Run]


class MismatchError(Exception):
    """Two contestants disagree."""


def seconds(amount: float) -> str:
    return f"{amount:.3g} s" if amount >= 1 else f"{amount * 1000:.3g} ms"


def compile_c(name: str, *libraries: object) -> Path:
    program = ROOT / "target" / f"bench-{name}"
    flags = ["-std=c99", "-O2", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include"]
    subprocess.run(["cc", *flags, f"{ROOT}/benches/{name}.c", *map(str, libraries), "-o", program], check=True)
    return program


@functools.cache
def launcher() -> Path:
    return compile_c("measure")


def execute(command: Sequence[object], limit: int) -> tuple[Run, str]:
    """The run without its solving time and with a digest of its output as its answer, and what it logged."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        done = subprocess.run([launcher(), str(limit), *map(str, command)], stdout=output, stderr=errors, check=False)
        output.seek(0)
        errors.seek(0)
        printed, log = output.read(), errors.read().decode(errors="replace")
    if done.returncode != 0:
        raise RuntimeError(f"{command} failed: {log}")
    wall, peak, timed_out = log.rsplit(maxsplit=3)[1:]
    if timed_out == "1":
        return Run(limit, limit, int(peak), None, timed_out=True), ""
    return Run(0, float(wall), int(peak), hashlib.sha256(printed).hexdigest()), log + printed[:9999].decode()


def number(pattern: str, text: str) -> float:
    found = re.search(pattern, text)
    return float(found[1]) if found else 0.0


def digest_of_winners(pairs: Iterable[tuple[str, str]]) -> str:
    """The digest that `mppg solve` would have for these ids and winners."""
    lines = (f"{vertex} {('even', 'odd')[int(winner)]}\n" for vertex, winner in sorted(pairs, key=lambda p: int(p[0])))
    return hashlib.sha256("".join(lines).encode()).hexdigest()


def mppg(*arguments: object, limit: int = 120) -> Contestant:
    def run() -> Run:
        done, text = execute([MPPG, *arguments, "--stats"], limit)
        solve, verify = number(r"solve: (\S+) s", text), number(r"verify: (\S+) s", text)
        return done if done.timed_out else Run(solve, done.wall, done.peak_bytes, done.answer, verify=verify)

    return run


def oink(program: str, solver: str, game: Path, limit: int = 120, answer: bool = True) -> Contestant:
    """Without `answer`, Oink writes no solution, which keeps its whole process short."""

    def run() -> Run:
        with tempfile.NamedTemporaryFile() as solution:
            done, text = execute([program, solver, "-w", "-1", game, *(["-o", solution.name] if answer else [])], limit)
            winners = re.findall(r"(?m)^(\d+) ([01])", Path(solution.name).read_text())
        solve = number(r"total solving time: (\S+) sec", text)
        return (
            done
            if done.timed_out
            else Run(solve, done.wall, done.peak_bytes, digest_of_winners(winners) if answer else None)
        )

    return run


def fvi(program: str, game: Path, limit: int = 300) -> Contestant:
    """It must print `solving: Nms`. Its answer is compared if it prints `winner VERTEX 0|1` to standard error."""

    def run() -> Run:
        done, text = execute([program, game], limit)
        if done.timed_out:
            return done
        if "solving: " not in text:
            raise RuntimeError(f"{program} does not print its solving time; turn on its statistics")
        winners = re.findall(r"winner (\d+) ([01])", text)
        answer = digest_of_winners(winners) if winners else None
        return Run(number(r"solving: (\d+)ms", text) / 1000, done.wall, done.peak_bytes, answer)

    return run


def lemon(program: str, graph: Path, limit: int = 120) -> Contestant:
    """It must print `solve: SECONDS s` to standard error."""

    def run() -> Run:
        done, text = execute([program, graph], limit)
        return done if done.timed_out else replace(done, solve=number(r"solve: (\S+) s", text))

    return run


def race(*contestants: Contestant, same_answer: bool = True, least_runs: int = 1) -> list[Run]:
    """Runs the contestants in turn, and returns each one's medians."""
    runs: list[list[Run]] = [[] for _ in contestants]
    for _ in range(max(MOST_RUNS, least_runs)):
        for contestant, done in zip(contestants, runs, strict=True):
            if len(done) < least_runs or sum(run.wall for run in done) < SECONDS_EACH:
                done.append(contestant())
    if same_answer and len({run.answer for done in runs for run in done} - {None}) > 1:
        raise MismatchError("the contestants' answers differ")
    return [
        Run(
            statistics.median_high(run.solve for run in done),
            statistics.median(run.wall for run in done),
            max(run.peak_bytes for run in done),
            done[0].answer,
            statistics.median_high(run.timed_out for run in done),
            statistics.median(run.verify for run in done),
        )
        for done in runs
    ]


def ratio(first: Run, second: Run) -> float | None:
    """The first time over the second. A run that timed out has no time, so it gives no ratio."""
    return None if first.timed_out or second.timed_out else first.solve / second.solve


def mean(ratios: Iterable[float | None]) -> float | None:
    """The geometric mean of those that there are."""
    known = [ratio for ratio in ratios if ratio is not None]
    return statistics.geometric_mean(known) if known else None


def row(*cells: object) -> None:
    texts = ("" if cell is None else f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("| " + " | ".join(texts) + " |", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def megabytes(run: Run) -> str:
    return f"{run.peak_bytes / 1e6:.0f} MB"
