"""Running the contestants and comparing them."""

import hashlib
import os
import re
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
MPPG = ROOT / "target/release/mppg"

# Contestants alternate until each has run this often, or a slow one has used up its seconds.
MOST_RUNS, SECONDS_EACH = 7, 2.0


@dataclass(frozen=True)
class Run:
    """One run, or the medians of several. One that timed out counts at its limit."""

    solve: float
    wall: float
    peak_bytes: int
    answer: str | None
    timed_out: bool = False
    verify: float = 0.0

    def __str__(self) -> str:
        return (">" if self.timed_out else "") + seconds(self.solve)


Contestant = Callable[[], Run]


class MismatchError(Exception):
    """Two contestants disagree."""


def seconds(amount: float) -> str:
    return f"{amount:.3g} s" if amount >= 1 else f"{amount * 1000:.3g} ms"


def execute(command: Sequence[object], limit: float) -> tuple[Run, str]:
    """The run without its solving time, with a digest of standard output as its answer, and standard error."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        # A limit on processor time leaves the waiting to wait4, which also reports the peak memory.
        child = subprocess.Popen(list(map(str, command)), stdout=output, stderr=errors)
        resource.prlimit(child.pid, resource.RLIMIT_CPU, (int(limit) + 1, int(limit) + 1))
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if child.returncode != 0 and wall >= limit:
            return Run(limit, limit, usage.ru_maxrss * 1024, None, timed_out=True), ""
        if child.returncode != 0:
            raise RuntimeError(f"{command} exited with {child.returncode}: {errors.read().decode()}")
        head = output.read(1 << 16)
        digest = hashlib.sha256(head)
        while block := output.read(1 << 20):
            digest.update(block)
        return Run(0, wall, usage.ru_maxrss * 1024, digest.hexdigest()), (errors.read() + head).decode(errors="replace")


def number(pattern: str, text: str) -> float:
    found = re.search(pattern, text)
    return float(found[1]) if found else 0.0


def digest_of_winners(pairs: Iterable[tuple[str, str]]) -> str:
    """The digest that `mppg solve` would have for these ids and winners."""
    lines = (f"{vertex} {('even', 'odd')[int(winner)]}\n" for vertex, winner in sorted(pairs, key=lambda p: int(p[0])))
    return hashlib.sha256("".join(lines).encode()).hexdigest()


def mppg(*arguments: object, limit: float = 120) -> Contestant:
    def run() -> Run:
        done, text = execute([MPPG, *arguments, "--stats"], limit)
        solve, verify = number(r"solve: (\S+) s", text), number(r"verify: (\S+) s", text)
        return done if done.timed_out else Run(solve, done.wall, done.peak_bytes, done.answer, verify=verify)

    return run


def oink(program: str, solver: str, game: Path, limit: float = 120, answer: bool = True) -> Contestant:
    """Without `answer`, Oink writes no solution, which keeps its whole process short."""

    def run() -> Run:
        with tempfile.NamedTemporaryFile() as solution:
            done, text = execute([program, solver, "-w", "-1", game, *(["-o", solution.name] if answer else [])], limit)
            winners = re.findall(r"(?m)^(\d+) ([01])", Path(solution.name).read_text())
        solve = number(r"total solving time: (\S+) sec", text)
        return done if done.timed_out else Run(solve, done.wall, done.peak_bytes, digest_of_winners(winners) if answer else None)

    return run


def fvi(program: str, game: Path, limit: float = 300) -> Contestant:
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


def race(*contestants: Contestant, same_answer: bool = True) -> list[Run]:
    """Runs the contestants in turn, and returns each one's medians."""
    runs: list[list[Run]] = [[] for _ in contestants]
    for _ in range(MOST_RUNS):
        for contestant, done in zip(contestants, runs, strict=True):
            if sum(run.wall for run in done) < SECONDS_EACH:
                done.append(contestant())
    if same_answer and len({run.answer for done in runs for run in done} - {None}) > 1:
        raise MismatchError("the contestants' answers differ")
    return [
        Run(
            statistics.median(run.solve for run in done),
            statistics.median(run.wall for run in done),
            max(run.peak_bytes for run in done),
            done[0].answer,
            done[0].timed_out,
            statistics.median(run.verify for run in done),
        )
        for done in runs
    ]


def row(*cells: object) -> None:
    print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def megabytes(run: Run) -> str:
    return f"{run.peak_bytes / 1e6:.0f} MB"
