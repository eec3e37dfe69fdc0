"""Runs every game with a known answer in a folder, and checks a certificate of each.

Usage: known_answers.py FOLDER MPPG [C_SOLVER]

An answer stands beside its game, as NAME.values or NAME.winners, perhaps gzipped.
C_SOLVER is the `solve_file` example, which must give the same answers through the library.
"""

import gzip
import subprocess
import sys
import tempfile
from pathlib import Path

ANSWERS = {".values": "values", ".winners": "solve"}


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    if done.returncode != 0:
        raise RuntimeError(f"{command[1]} exited with {done.returncode}: {done.stderr.strip()}")
    return done.stdout


def check(game: Path, answer: Path, mppg: str, c_solver: str | None, certificate: Path) -> None:
    data = answer.read_bytes()
    expected = (gzip.decompress(data) if answer.suffix == ".gz" else data).decode()
    asked = ANSWERS[answer.suffixes[0]]
    policy = "loop" if game.suffix == ".dot" else "error"
    outputs = {"the program": run(mppg, asked, game, "--dead-ends", policy)}
    if c_solver is not None:
        outputs["the C program"] = run(c_solver, asked, game, policy)
    for command in ANSWERS.values():
        output = run(mppg, command, game, "--dead-ends", policy, "--verify", "--certificate", certificate)
        run(mppg, "verify", game, certificate)
        if command == asked:
            outputs["the program with --verify"] = output
    for name, output in outputs.items():
        if output != expected:
            raise RuntimeError(f"{name} gives another answer than {answer.name}")


def main(folder: str, mppg: str, c_solver: str | None = None) -> int:
    files = [path for path in sorted(Path(folder).glob("*/*")) if path.suffixes]
    answers = {(path.parent, path.name.split(".")[0]): path for path in files if path.suffixes[0] in ANSWERS}
    games = [path for path in files if path.suffixes[0] not in ANSWERS]
    failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        for game in games:
            try:
                answer = answers[game.parent, game.name.split(".")[0]]
                check(game, answer, mppg, c_solver, Path(scratch, "certificate"))
            except (RuntimeError, subprocess.TimeoutExpired) as error:
                failed += 1
                print(f"{game}: {error}")
    print(f"{len(games) - failed} passed, {failed} failed")
    return 1 if failed or not games else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
