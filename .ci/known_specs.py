"""Synthesises from specifications with known answers, and has other tools load the circuits.

Usage: known_specs.py MPPG FOLDER|SPEC

FOLDER has answers.csv (name, realizable, value) and syntcomp/NAME.ehoa.gz. A value is for a weight of -1 on each
output. Every controller is evaluated. Where there is a value, so is a weighted one in each format, and so are the
circuits that Yosys makes of the ASCII file and ABC of the binary one.
A single SPEC has no known answers, and gets only those checks.
"""

import csv
import gzip
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

EPSILON = Fraction(1, 10)


def run(*command: object, folder: str | None = None) -> subprocess.CompletedProcess[str]:
    words = list(map(str, command))
    done = subprocess.run(words, capture_output=True, text=True, timeout=300, check=False, cwd=folder)
    if done.returncode != 0:
        raise RuntimeError(f"{words[0]} {words[1]} exited with {done.returncode}: {done.stderr.strip()}")
    return done


def expect(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise RuntimeError(f"{what} is {found}, not {expected}")


def unit_weights(spec: Path) -> list[str]:
    data = spec.read_bytes()
    header = (gzip.decompress(data) if spec.suffix == ".gz" else data).decode().split("--BODY--")[0]
    items = dict(re.findall(r"(?m)^([\w-]+):(.*)", header))
    names = re.findall(r'"[^"]*"', items["AP"])
    return [f"--weight={names[int(number)]}=-1" for number in items["controllable-AP"].split()]


def numbers(done: subprocess.CompletedProcess[str]) -> dict[str, str]:
    return dict(re.findall(r"(?m)^(value|guarantee): (\S+)", done.stderr))


def check_controllers(mppg: Path, spec: Path, value: str) -> None:
    weights = unit_weights(spec)
    with tempfile.TemporaryDirectory() as folder:
        for name, file in (("aiger", "c.aag"), ("aig", "c.aig"), ("hoa", "c.hoa")):
            flags = ("--epsilon", EPSILON, "--format", name, "-o", file)
            found = numbers(run(mppg, "synthesize", spec, *weights, *flags, folder=folder))
            expect("the value", found["value"], value)
            expect("the loss within epsilon", 0 <= Fraction(value) - Fraction(found["guarantee"]) <= EPSILON, True)
            worst = run(mppg, "evaluate", spec, file, *weights, folder=folder).stdout.strip()
            expect(f"the worst case of {file}", worst, found["guarantee"])
        run("yosys", "-q", "-p", "read_aiger c.aag; write_aiger -zinit -symbols yosys.aig", folder=folder)
        worst = run(mppg, "evaluate", spec, "yosys.aig", *weights, folder=folder).stdout.strip()
        expect("the worst case after Yosys", worst, found["guarantee"])
        run("berkeley-abc", "-c", "read c.aig; strash; dc2; write_aiger -s abc.aig", folder=folder)
        worst = run(mppg, "evaluate", spec, "abc.aig", *weights, folder=folder).stdout.strip()
        expect("the worst case after ABC", worst, found["guarantee"])


def check(mppg: Path, spec: Path, realizable: str, value: str) -> str | None:
    try:
        verdict = "REALIZABLE" if realizable == "yes" else "UNREALIZABLE"
        expect("the answer", run(mppg, "synthesize", spec, "--verify").stdout.split()[0], verdict)
        weighted = run(mppg, "synthesize", spec, "--realizability", *unit_weights(spec))
        expect("the answer with weights", weighted.stdout.strip(), verdict)
        if value:
            expect("the value", numbers(weighted)["value"], value)
        if value and realizable == "yes":
            check_controllers(mppg, spec, value)
    except (RuntimeError, subprocess.TimeoutExpired) as error:
        return f"{spec.name}: {error}"
    return None


def main(program: str, source: str) -> int:
    mppg, path = Path(program).resolve(), Path(source).resolve()
    if path.is_dir():
        rows = csv.DictReader((path / "answers.csv").read_text().splitlines())
        cases = [(path / f"syntcomp/{row['name']}.ehoa.gz", row["realizable"], row["value"]) for row in rows]
    else:
        cases = [(path, "yes", numbers(run(mppg, "synthesize", path, *unit_weights(path)))["value"])]
    with ThreadPoolExecutor(2) as pool:
        failures = [failure for failure in pool.map(lambda case: check(mppg, *case), cases) if failure]
    valued = sum(bool(value) for *_, value in cases)
    print(*failures, f"{len(cases) - len(failures)} passed, {len(failures)} failed, {valued} with values", sep="\n")
    return 1 if failures or not cases else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
