"""The results that a handout's text quotes, where no build has made them."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from nbformat import NotebookNode

from monpol_book.executing.execution import execute
from monpol_book.executing.jobs import job_for
from monpol_book.project import Notebook, prose
from monpol_book.quotes import has_names

_QUOTING = re.compile(r"\.(quote|verdicts)\(")
_FIGURE = re.compile(r"^show\(\n(?: .*\n)*\)$", re.M)


def quoted_by(pages: list[Notebook]) -> dict[Notebook, dict[str, str]]:
    """Pages that quote results are executed to get them. Those are stored, whatever the profile."""
    least = {"profile": "smoke", "dataset": "bundled"}
    with TemporaryDirectory() as folder:
        jobs = {
            page: job_for(_UpToItsQuotes(page.path), least, Path(folder, page.path.parent.name))
            for page in pages
            if has_names(prose(page.read()))
        }
        execute(list(jobs.values()), reuse=False)
        return {page: job.results().quoted for page, job in jobs.items()}


class _UpToItsQuotes(Notebook):
    """And without its figures, which take most of the time."""

    def read(self) -> NotebookNode:
        notebook = super().read()
        quoting = [k for k, cell in enumerate(notebook.cells, 1) if _QUOTING.search(cell.source)]
        notebook.cells = notebook.cells[: max(quoting, default=None)]
        for cell in notebook.cells:
            cell.source = _FIGURE.sub("", cell.source)
        return notebook
