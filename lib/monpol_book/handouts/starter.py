"""A copy of the book to work on."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from monpol._files import SHIPPED

_PARTS = ("_config.yml", "_toc.yml", "book/**/*", "chapters/**/*")


def copy_book(folder: Path) -> None:
    refuse_unless_empty(folder)
    paths = [path for part in _PARTS for path in SHIPPED.glob(part)]
    copy_files([path for path in paths if path.suffix not in (".pyc", ".ipynb")], SHIPPED, folder)


def refuse_unless_empty(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise FileExistsError(f"{folder} is not an empty folder. Name a new one.")


def copy_files(paths: Iterable[Path], source: Path, target: Path) -> None:
    for path in filter(Path.is_file, paths):
        copy = target / path.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)  # Not its permissions: the package may be read-only.
