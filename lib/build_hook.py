"""Puts the problem sets into a wheel without their solutions. pip installs only by way of one."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_MARKER = re.compile(r"[ \t#]*(BEGIN|END) (SOLUTION|HIDDEN TESTS)\s*")


class WithoutAnswers(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = TemporaryDirectory()
        if version == "editable":  # It reads the clone.
            return
        for path in Path(self.root).glob("book/problems/*"):
            if path.suffix in (".py", ".md"):
                copy = Path(self._scratch.name, path.name)
                copy.write_text(_emptied(path), encoding="utf-8", newline="")
                build_data["force_include"][str(copy)] = f"book/problems/{path.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()


def _emptied(path: Path) -> str:
    """The markers stay, since they tell a build that students complete this notebook."""
    kept, inside = [], None
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(True), 1):
        if marker := _MARKER.fullmatch(line):
            if inside != (marker[2] if marker[1] == "END" else None):
                raise ValueError(f"In {path.name}, the marker in line {number} has no partner.")
            inside = marker[2] if marker[1] == "BEGIN" else None
        if marker or not inside:
            kept.append(line)
    if inside:
        raise ValueError(f"In {path.name}, the last BEGIN {inside} has no END.")
    return "".join(kept)
