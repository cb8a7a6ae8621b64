"""The files that a downloaded notebook carries with it: its modules and its stored tables."""

import base64
import io
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

_UNPACKED: list[tuple["TemporaryDirectory[str]", Path]] = []  # They last as long as the kernel.


def unpack(chapter: str, archive: str) -> None:
    """Let a downloaded notebook run in any folder. The site writes this call into its first cell.

    `archive` is a zip file in base 64, with a folder for each chapter that the notebook draws on.
    It goes to a temporary folder, from which the notebook then imports and reads its own `chapter`.
    """
    scratch = TemporaryDirectory(prefix="monpol-")
    zipfile.ZipFile(io.BytesIO(base64.b64decode(archive))).extractall(scratch.name)
    _UNPACKED.append((scratch, Path(scratch.name, chapter)))
    sys.path.insert(0, str(chapter_folder()))
    print("The notebook's files are unpacked.")


def chapter_folder() -> Path:
    """That of the running notebook."""
    return _UNPACKED[-1][1] if _UNPACKED else Path.cwd()
