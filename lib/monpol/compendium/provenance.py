"""What made a result on record, and whether its data are still the same."""

import csv
import hashlib
import re
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

from monpol._files import PACKAGE, fingerprint, library_sources, sha256
from monpol.data.bundled import BUNDLED, series_files
from monpol.data.downloads import registry

_NUMERICAL = ("numpy", "scipy", "numba")  # A seed's draws can depend on their versions.
_WITHDRAWN = BUNDLED / "withdrawn.csv"


def versions(chapter: Path) -> dict[str, str]:
    """Those of the code that a notebook of this chapter runs."""
    own = [*chapter.glob("*.py"), *chapter.glob("helpers/**/*.py")]
    return {
        "libraries": ", ".join(f"{name} {version(name)}" for name in _NUMERICAL),
        "code": f"{version('monpol')}+{fingerprint([*library_sources(PACKAGE), *own])}",
    }


def data_then(origin: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Each file that was read, with the start of its hash."""
    return list(dict.fromkeys(re.findall(r"(\S+):([0-9a-f]{12})", origin["data"])))


def data_now() -> dict[str, str]:
    """The same for the bundled series as they are, and the downloads as they are pinned."""
    pinned = {name: file.sha256 for name, file in registry().items()}
    bundled = {path.name: sha256(path) for path in series_files(BUNDLED)}
    return {name: hashed[:12] for name, hashed in (pinned | bundled).items()}


def changed_data(origin: Mapping[str, Any]) -> list[str]:
    now = data_now()
    return [
        name
        for name, hashed in data_then(origin)
        if _less_withdrawn_series(name, hashed)
        not in {now.get(name), *_before_it_gained_series(BUNDLED / name)}
    ]


def _less_withdrawn_series(name: str, hashed: str) -> str:
    """The hash of that table without a series that has since moved, unchanged, to a download.

    It cannot be worked out here, since that takes the very values that may not ship.
    """
    for row in csv.DictReader(_WITHDRAWN.read_text(encoding="utf-8").splitlines()):
        if (row["file"], row["hash_with"]) == (name, hashed):
            hashed = row["hash_without"]
    return hashed


def _before_it_gained_series(table: Path) -> set[str]:
    """Its hashes without its last columns. A new series outdates no result that was made before."""
    rows = [line.split(b",") for line in table.read_bytes().splitlines()] if table.is_file() else []
    widths = range(2, len(rows[0]) if rows else 0)
    texts = (b"".join(b",".join(row[:width]) + b"\n" for row in rows) for width in widths)
    return {hashlib.sha256(text).hexdigest()[:12] for text in texts}
