"""Builds the C library with Cargo and puts it into the wheel."""

import json
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CargoHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        command = ["cargo", "rustc", "--release", "--locked", "--lib", "--no-default-features", "--crate-type=cdylib"]
        try:
            done = subprocess.run(
                [*command, "--features=synthesis", "--message-format=json-render-diagnostics"],
                cwd=self.root,
                stdout=subprocess.PIPE,
                check=True,
            )
        except FileNotFoundError:
            raise RuntimeError("building mppg needs Rust; install it, and put cargo on the PATH") from None
        messages = [json.loads(line) for line in done.stdout.splitlines()]
        built = [name for message in messages for name in message.get("filenames", [])]
        library = next(Path(name) for name in reversed(built) if name.endswith((".so", ".dylib", ".dll")))
        if version == "editable":
            Path(self.root, "python/mppg", library.name).write_bytes(library.read_bytes())
        else:
            build_data["force_include"][str(library)] = f"mppg/{library.name}"
        # Through ctypes, one build serves every Python version.
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["pure_python"] = False
