"""The results that a handout's text quotes, where no build has made them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from monpol.compendium.results import Results
from monpol_book.executing.execution import execute
from monpol_book.executing.jobs import Job
from monpol_book.project import Notebook, prose
from monpol_book.quotes import has_names

_LEAST = {"profile": "smoke", "dataset": "bundled"}
_QUOTING = re.compile(r"\.(quote|verdicts)\(")
_FIGURE = re.compile(r"^show\(\n(?: .*\n)*\)$", re.M)


def quoted_by(pages: list[Notebook]) -> dict[Notebook, dict[str, str]]:
    """Pages that quote results are executed to get them. Those are stored, whatever the profile."""
    by_chapter: dict[Path, list[Notebook]] = {}
    for page in pages:
        if has_names(prose(page.read())):
            by_chapter.setdefault(page.path.parent, []).append(page)
    quoted = {}
    with TemporaryDirectory() as folder:
        jobs = [
            Job(_InOneKernel(own[0].path, tuple(own)), {}, Path(folder, f"{number}.ipynb"))
            for number, own in enumerate(by_chapter.values())
        ]
        execute(jobs, reuse=False)
        for job, own in zip(jobs, by_chapter.values(), strict=True):
            cells = job.executed()["cells"]
            for page in own:
                its = [cell for cell in cells if cell["metadata"].get("page") == page.name]
                quoted[page] = Results.of({"cells": its}).quoted
    return quoted


@dataclass(frozen=True)
class _InOneKernel(Notebook):
    """A chapter's pages end to end, since starting a kernel takes far longer than such a page."""

    pages: tuple[Notebook, ...]

    @property
    def name(self) -> str:
        return ", ".join(page.name for page in self.pages)

    @cached_property
    def defaults(self) -> dict[str, Any]:
        return {}  # Each page's cells set its own parameters.

    def read(self) -> NotebookNode:
        notebook = super().read()
        notebook.cells = [
            new_code_cell(source, metadata={"page": page.name})
            for page in self.pages
            for source in ["%reset -f", *_up_to_its_quotes(page)]
        ]
        return notebook


def _up_to_its_quotes(page: Notebook) -> Iterator[str]:
    """Its code, with the least effort and without its figures."""
    cells = [cell for cell in page.read().cells if cell.cell_type == "code"]
    quoting = [k for k, cell in enumerate(cells, 1) if _QUOTING.search(cell.source)]
    for cell in cells[: max(quoting, default=None)]:
        yield _FIGURE.sub("", cell.source)
        if "parameters" in cell.metadata.get("tags", []):
            yield "\n".join(f"{one} = {_LEAST[one]!r}" for one in _LEAST if one in page.defaults)
