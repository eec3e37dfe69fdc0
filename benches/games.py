"""The games and the peers that the benchmark runs on."""

import gzip
import os
import subprocess
from fractions import Fraction
from pathlib import Path

from harness import MPPG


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


class Games:
    """A scratch folder of games."""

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
