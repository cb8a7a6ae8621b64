"""The book's source: its chapters, its notebooks, and their parameters."""

import ast
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from monpol._files import SHIPPED
from monpol.compendium.claims import read_claims
from monpol.compendium.notebooks import parameters_of, parse, read_notebook
from monpol.compendium.settings import PROFILES, check_dataset
from monpol.compendium.yaml_files import read_checked
from monpol.data.checks import one_of

if TYPE_CHECKING:
    from nbformat import NotebookNode

INPUT_FILES = ("file", "instrument_file", "scenario_file")  # parameters for the user's data
PATHS = {*INPUT_FILES, "save"}  # and for where their posterior goes
_KINDS = {bool: "true or false", int: "a whole number", float: "a finite number", str: "text"}


@dataclass(frozen=True)
class Notebook:
    path: Path

    @property
    def name(self) -> str:
        return f"{self.path.parent.name}/{self.path.stem}"

    def read(self) -> "NotebookNode":
        return read_notebook(self.path)

    @property
    def title(self) -> str:
        """Its first heading."""
        heading = re.search(r"^# +(.+)", prose(self.read()), re.MULTILINE)
        return heading[1] if heading else self.name

    @property
    def is_assignment(self) -> bool:
        return bool(re.search(r"^ *# *BEGIN SOLUTION *$", self.path.read_text("utf-8"), re.M))

    @property
    def is_scored(self) -> bool:
        return any(claim.notebook == self.path.stem for claim in read_claims(self.path.parent))

    @property
    def is_report(self) -> bool:
        """Whether it fits a model to the user's own data."""
        return "file" in self.defaults

    @property
    def only_shows_the_record(self) -> bool:
        """With neither data nor a seed, it can estimate nothing."""
        reads = re.search(r"on_record\(|recorded_values\(", self.path.read_text("utf-8"))
        return bool(reads) and self.defaults.keys() <= {"profile"}

    @cached_property
    def defaults(self) -> dict[str, Any]:
        return parameters_of(self.path)

    def parameters(self, given: Mapping[str, str]) -> dict[str, Any]:
        """Text from a command or a sweep file, as values of the defaults' types."""
        for name in given:
            one_of(f"parameter of {self.name}", name, self.defaults)
        return {name: _convert(name, text, self.defaults[name]) for name, text in given.items()}

    def sources(self) -> set[Path]:
        """The notebook, and its chapter's modules and helpers that it imports, directly or not."""
        found, waiting = set(), [self.path]
        while waiting:
            path = waiting.pop()
            if path.is_file() and path not in found:
                found.add(path)
                waiting += _imported_files(path, self.path.parent)
        return found

    def own_tables(self) -> list[Path]:
        """The CSV files beside it that it or its modules name, and that a download carries."""
        source = "".join(path.read_text(encoding="utf-8") for path in self.sources())
        return [path for path in self.path.parent.glob("*.csv") if path.name in source]


@dataclass(frozen=True)
class Project:
    root: Path
    installed: bool = False  # inside the package, where nothing may be written

    @classmethod
    def find(cls, *, or_installed: bool = False) -> "Project":
        """The book that the working directory is in, or else that of this library's checkout."""
        for folder in (Path.cwd(), *Path.cwd().parents):
            if (folder / "_toc.yml").is_file() and (folder / "chapters").is_dir():
                return cls(folder)
        installed = not (SHIPPED / "pyproject.toml").is_file()
        if installed and not or_installed:
            raise FileNotFoundError(
                "There is no book here. Go to the folder that holds _toc.yml, or make one with "
                "`monpol init DIR`."
            )
        return cls(SHIPPED, installed)

    @property
    def build(self) -> Path:
        return (Path.cwd() if self.installed else self.root) / "_build"

    def chapters(self) -> dict[str, Path]:
        folders = sorted((self.root / "chapters").iterdir())
        return {folder.name: folder for folder in folders if any(folder.glob("*.py"))}

    def contents(self) -> list[Path]:
        """The files in the table of contents, in its order."""
        contents = read_checked(self.root / "_toc.yml", dict[str, Any])
        paths = [
            self.root / f"{page.removesuffix(suffix)}{suffix}"
            for page in _listed_files(contents)
            for suffix in (".py", ".md")
        ]
        return [path for path in paths if path.is_file()]

    def pages(self) -> list[Notebook]:
        """The notebooks among them that a build executes."""
        notebooks = [Notebook(path) for path in self.contents() if path.suffix == ".py"]
        return [one for one in notebooks if not one.is_assignment]

    def assignments(self) -> list[Notebook]:
        """The others, which students complete: labs and problem sets."""
        notebooks = [Notebook(path) for path in self.contents() if path.suffix == ".py"]
        return [one for one in notebooks if one.is_assignment]

    def titles(self) -> dict[str, str]:
        """That of each chapter's first page, in the order of the table of contents."""
        first: dict[str, Notebook] = {}
        for page in self.pages():
            if page.path.parents[1] == self.root / "chapters":
                first.setdefault(page.path.parent.name, page)
        return {name: page.title for name, page in first.items()}

    def notebooks(self, target: str) -> list[Notebook]:
        """All notebooks of `CHAPTER`, or the one of `CHAPTER/NOTEBOOK`."""
        chapter, _, stem = target.removeprefix("chapters/").removesuffix(".py").partition("/")
        folder = self.chapters()[one_of("chapter", chapter, self.chapters())]
        in_order = [page.path for page in self.pages() if page.path.parent == folder]
        others = [path for path in sorted(folder.glob("*.py")) if _has_parameters(path)]
        found = {path.stem: Notebook(path) for path in in_order + others}
        return [found[one_of(f"notebook of {chapter}", stem, found)]] if stem else [*found.values()]


def prose(notebook: "NotebookNode") -> str:
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


def _has_parameters(path: Path) -> bool:
    lines = path.read_text(encoding="utf-8").splitlines()
    return any(line.startswith("# %%") and '"parameters"' in line for line in lines)


def _listed_files(entry: Any) -> Iterator[str]:
    if isinstance(entry, dict):
        yield from (entry[key] for key in ("root", "file") if key in entry)
        entry = list(entry.values())
    if isinstance(entry, list):
        for child in entry:
            yield from _listed_files(child)


def _imported_files(path: Path, chapter: Path) -> Iterator[Path]:
    """Every file of the chapter that an import in `path` could mean. Not all of them exist."""
    for node in _imports(path.read_text(encoding="utf-8"), path):
        level, package = getattr(node, "level", 0), getattr(node, "module", None) or ""
        for alias in node.names:
            folder = path.parents[level - 1] if level else chapter
            for part in filter(None, f"{package}.{alias.name}".split(".")):
                folder /= part
                yield from (folder.with_suffix(".py"), folder / "__init__.py")


@lru_cache(256)
def _imports(source: str, path: Path) -> list[ast.Import | ast.ImportFrom]:
    nodes = ast.walk(parse(source, path))
    return [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]


def _convert(name: str, text: str, default: Any) -> Any:
    kind = type(default)
    refusal = ValueError(f"The parameter {name} must be {_KINDS[kind]}, not {text!r}.")
    if not isinstance(text, str):
        raise refusal
    if name == "profile":
        return one_of("profile", text, PROFILES)
    if name == "dataset":
        return check_dataset(text)
    if name in PATHS and text:
        return _absolute(name, Path(text).expanduser())
    try:
        value = {"true": True, "false": False}[text.lower()] if kind is bool else kind(text)
    except (KeyError, ValueError):
        raise refusal from None
    if kind is float and not math.isfinite(value):
        raise refusal
    return value


def _absolute(name: str, path: Path) -> str:
    """A notebook runs in its own folder, not in the user's."""
    if name in INPUT_FILES and not path.is_file():
        raise FileNotFoundError(f"There is no file {path}.")
    if name == "save" and path.is_dir():
        raise ValueError(f"The parameter save must name a file, and {path} is a folder.")
    if name == "save" and path.suffix != ".nc":
        raise ValueError(f"The parameter save must name a file that ends in .nc, not {path}.")
    return str(path.absolute())
