"""Writing results under names that destroy nothing.

Each folder has a hidden ledger of what the commands wrote there, and from which inputs. A file is
replaced only if it is still as it was written, and the new one comes of all the same inputs.
"""

import hashlib
import json
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock

from monpol._files import cache_folder, check_writable, replacing, sha256
from monpol_book.files import write_text

LEDGER = ".monpol.json"


@dataclass(frozen=True)
class Made:
    """A file that is to be named `stem + ending`, with a number between them if need be."""

    stem: str
    ending: str
    content: str | bytes
    keys: Collection[str]  # of the runs that it comes of

    @property
    def data(self) -> bytes:
        return self.content.encode() if isinstance(self.content, str) else self.content


def keep(folder: Path, files: Sequence[Made]) -> list[Path]:
    """Write them all with the first number that suits them all: none, or -2, -3 and so on."""
    check_writable(locks := cache_folder() / "locks")
    with FileLock(locks / hashlib.sha256(bytes(folder.resolve())).hexdigest()[:24]):
        ledger = _ledger(folder)
        for number in count(1):
            infix = f"-{number}" * (number > 1)
            paths = [folder / f"{one.stem}{infix}{one.ending}" for one in files]
            pairs = list(zip(paths, files, strict=True))
            if all(_may_replace(path, one, ledger) for path, one in pairs):
                break
        try:
            for path, one in pairs:
                with replacing(path) as draft:
                    draft.write_bytes(one.data)
                ledger[path.name] = {"sha256": sha256(path), "keys": sorted(one.keys)}
        finally:
            write_text(json.dumps(ledger), folder / LEDGER)
    return paths


def kept(wanted: Path, key: str) -> Path | None:
    """Where one run's file went that was to have this name, if it is still there."""
    numbered = re.compile(rf"{re.escape(wanted.stem)}(-\d+)?{re.escape(wanted.suffix)}")
    names = [name for name, entry in _ledger(wanted.parent).items() if entry["keys"] == [key]]
    paths = [wanted.with_name(name) for name in names if numbered.fullmatch(name)]
    return next(filter(Path.is_file, reversed(paths)), None)


def written_by_commands(folder: Path) -> set[Path]:
    return {folder / name for name in _ledger(folder)}


def _may_replace(path: Path, new: Made, ledger: dict[str, Any]) -> bool:
    if not path.is_file() or path.is_symlink():
        return not path.exists() and not path.is_symlink()
    entry = ledger.get(path.name, {})
    return entry.get("sha256") == sha256(path) and set(entry["keys"]) <= set(new.keys)


def _ledger(folder: Path) -> dict[str, Any]:
    """Without one that can be read, no file counts as ours."""
    try:
        return dict(json.loads((folder / LEDGER).read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return {}
