"""The parts of the benchmark that measure synthesis. Each docstring is printed with its table."""

import csv
import gzip
import re
from dataclasses import replace
from pathlib import Path

from games import Games, setting
from harness import MPPG, ROOT, Contestant, Run, execute, header, mean, megabytes, race, ratio, row


def whole(*command: object, limit: int = 120) -> Contestant:
    """The time is that of the whole process. The answer is the circuit's number of gates, if there is a circuit."""

    def run() -> Run:
        done, text = execute(command, limit)
        circuit = re.search(r"(?m)^aag(?: \d+){4} (\d+)", text)
        return done if done.timed_out else replace(done, solve=done.wall, answer=circuit[1] if circuit else None)

    return run


def unit_weights(spec: Path) -> list[str]:
    items = dict(re.findall(r"(?m)^([\w-]+):(.*)", spec.read_text().split("--BODY--")[0]))
    names = re.findall(r'"[^"]*"', items["AP"])
    return [f"--weight={names[int(number)]}=-1" for number in items["controllable-AP"].split()]


def specifications(games: Games) -> list[Path]:
    """Those with a known answer, from the largest down."""
    folder, specs = Path(setting("MPPG_SPECS")), []
    for answer in csv.DictReader((folder / "answers.csv").read_text().splitlines()):
        specs.append(games.folder / f"{answer['name']}.ehoa")
        specs[-1].write_bytes(gzip.decompress((folder / f"syntcomp/{specs[-1].name}.gz").read_bytes()))
    specs.sort(key=lambda spec: -spec.stat().st_size)
    return specs if games.shrink == 1 else specs[-3:]


def synthesis(games: Games) -> None:
    """Circuits for the ten largest of SYNTCOMP's specifications, without weights. Times are of whole processes, and
    Knor runs with --bisim --onehot -a."""
    knor, speeds, sizes = setting("MPPG_KNOR"), [], []
    header("Specification", "mppg", "Knor", "Ratio", "Gates", "Knor's", "Over Knor's", "Peak memory", "Knor's")
    for spec in specifications(games)[:10]:
        ours, rival = race(
            whole(MPPG, "synthesize", spec), whole(knor, "--bisim", "--onehot", "-a", spec), same_answer=False
        )
        if ratio(rival, ours) is not None and (ours.answer is None) != (rival.answer is None):
            raise RuntimeError(f"Knor and mppg disagree on {spec}")
        own, other = (int(run.answer) if run.answer else None for run in (ours, rival))
        speeds.append(ratio(rival, ours))
        sizes.append(own / other if own and other else None)
        row(spec.stem, ours, rival, speeds[-1], own, other, sizes[-1], megabytes(ours), megabytes(rival))
    row("geometric mean", "", "", mean(speeds), "", "", mean(sizes), "", "")


def costs(games: Games) -> None:
    """Synthesis in which each output that is on weighs -1, over the same without weights. Times are of whole
    processes, and controllers are for the default epsilon."""
    clients = (ROOT / "examples/two_clients.ehoa", "--weight=w1=-1", "--weight=w2=-2", "--epsilon=1/10", "--format=hoa")
    states = re.findall(r"States: (\d+)", execute((MPPG, "synthesize", *clients), limit=120)[1])[0]
    print(f"\nAt epsilon 1/10, the controller for two_clients has {states} states.")
    specs = specifications(games)
    header("Result", "Answered", "Geometric mean", "Worst", "Worst specification")
    for name, flags in (("Value", ["--realizability"]), ("Controller", [])):
        ratios = []
        for spec in specs:
            command = (MPPG, "synthesize", spec, *flags)
            weighted, bare = race(whole(*command, *unit_weights(spec)), whole(*command), same_answer=False)
            if (found := ratio(weighted, bare)) is not None:
                ratios.append((found, spec.stem))
        row(name, f"{len(ratios)} of {len(specs)}", mean(found for found, _ in ratios), *max(ratios))
