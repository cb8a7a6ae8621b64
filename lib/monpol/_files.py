"""What every layer needs of the file system: the cache, fingerprints, and safe writing."""

import hashlib
import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import platformdirs
import yaml

PACKAGE = Path(__file__).parent
# The folder with the data and the book: a wheel carries a copy of them, and a checkout has its own.
SHIPPED = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1]


def cache_folder() -> Path:
    """Where downloads and compiled code are kept."""
    return Path(os.environ.get("MONPOL_CACHE") or platformdirs.user_cache_dir("monpol")).absolute()


def files_under(folder: Path, *skipped: str) -> Iterator[Path]:
    """All but hidden ones, and those in Python's caches or in folders with the `skipped` names."""
    for parent, folders, names in os.walk(folder, followlinks=True):
        folders[:] = [
            one for one in folders if one[0] != "." and one not in ("__pycache__", *skipped)
        ]
        yield from filter(Path.is_file, (Path(parent, one) for one in names if one[0] != "."))


def library_sources(package: Path) -> list[Path]:
    """Without the book, so that they are the same in a checkout and in a wheel."""
    return list(files_under(package, "_shipped"))


def read_yaml(path: Path) -> Any:
    """With libyaml if PyYAML has it, which is ten times as fast."""
    loader = yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader
    return yaml.load(path.read_text(encoding="utf-8"), loader)


def sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def fingerprint(paths: Iterable[Path]) -> str:
    """A short hash of the files' names and contents, wherever they lie."""
    listing = sorted(f"{path.name} {sha256(path)}" for path in paths)
    return hashlib.sha256("\n".join(listing).encode()).hexdigest()[:12]


def check_writable(folder: Path) -> None:
    """Before the work, so that it is not done in vain."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Not with tempfile, which on Windows tries two billion names before it believes a refusal.
        with _draft_in(folder) as trial:
            trial.write_bytes(b"trial")
    except OSError as error:
        raise OSError(f"Nothing can be written in {folder}: {error.strerror}.") from None


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a file to write, which becomes `path` only once it is whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with _draft_in(path.parent) as draft:
        try:
            yield draft
            _move(draft, path)
        except OSError as error:
            if error.errno and error.filename in (None, str(draft)):  # The user never heard of it.
                error.filename, error.filename2 = str(path), None
            raise


@contextmanager
def _draft_in(folder: Path) -> Iterator[Path]:
    draft = folder / f".{uuid.uuid4().hex}.part"
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)


def _move(draft: Path, path: Path) -> None:
    try:
        draft.replace(path)
    except PermissionError:  # Windows locks a file that is open.
        beside = draft.rename(path.with_stem(f"{path.stem}-{draft.name[1:7]}"))
        raise PermissionError(
            f"{path} cannot be replaced. Is it open in another program, such as Excel? What "
            f"should be in it is in {beside.name}, beside it."
        ) from None
