"""A notebook that runs alone in an empty folder, since it carries its modules and its tables."""

import base64
import io
import re
import zipfile
from collections.abc import Iterable, Mapping
from os.path import normpath
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from monpol_book.handouts.plain import Names, plain
from monpol_book.project import Notebook

_READS_RESULTS = re.compile(r"on_record|recorded_values|verdicts\(|read_claims")
_LINK = re.compile(r"\[([^\]]+)\]\(([^):#]+\.(?:md|ipynb))(?:#[^)]*)?\)")
_UNPACK = """\
# Run this cell first. It unpacks the modules and tables that this notebook needs.
from monpol.compendium import unpack

unpack({chapter!r}, "{archive}")"""
_INSTALL = """\
# On Colab, this cell installs monpol. Anywhere else it does nothing.
import sys

if "google.colab" in sys.modules:
    %pip install --quiet "monpol @ git+https://github.com/{repository}\""""


def standalone(
    page: Notebook,
    names: Names,
    *,
    solutions: bool,
    quoted: Mapping[str, str] | None = None,
    first_exercise: int = 1,
    repository: str = "",
    addresses: Mapping[Path, str] | None = None,
) -> str:
    """`repository` is `OWNER/NAME` on GitHub, from which Colab can install the package.

    Links to other pages become words, but for those to sources that have `addresses`.
    """

    def link(match: re.Match[str]) -> str:
        source = Path(normpath(page.path.parent / match[2])).with_suffix(".py")
        return (
            f"[{match[1]}]({address})" if (address := (addresses or {}).get(source)) else match[1]
        )

    notebook = plain(page, names, solutions, quoted, first_exercise)
    notebook.cells = [cell for cell in notebook.cells if not _serves_the_scorecard(cell)]
    for cell in notebook.cells:
        cell.metadata = {"tags": ["parameters"]} if _tagged(cell, "parameters") else {}
        if cell.cell_type == "markdown":
            cell.source = _LINK.sub(link, cell.source)
    first = []
    if repository:
        first.append(new_code_cell(_INSTALL.format(repository=repository), id="install"))
    if files := _needs(page):
        chapter = page.path.parent
        source = _UNPACK.format(chapter=chapter.name, archive=_packed(files, chapter.parent))
        first.append(new_code_cell(source, id="unpack"))
    below_the_title = int(bool(notebook.cells) and notebook.cells[0].cell_type == "markdown")
    notebook.cells[below_the_title:below_the_title] = first
    return str(nbformat.writes(nbformat.from_dict(notebook)))


def _serves_the_scorecard(cell: NotebookNode) -> bool:
    """Such cells are off the page too."""
    reports = re.search(r"\brun\.(report|score|keep|quote)\(|\(run[,)]", cell.source)
    return _tagged(cell, "remove-cell") and bool(reports)


def _tagged(cell: NotebookNode, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


def _needs(page: Notebook) -> set[Path]:
    """Its modules, and the stored results of its own chapter and of those that it names."""
    code = "".join(path.read_text(encoding="utf-8") for path in page.sources())
    files = {*page.sources(), *page.own_tables()} - {page.path}
    if _READS_RESULTS.search(code):
        for chapter in page.path.parents[1].iterdir():
            if chapter == page.path.parent or re.search(rf"\"{re.escape(chapter.name)}\b", code):
                files |= {*chapter.glob("results/*.csv"), *chapter.glob("claims.yml")}
    return files


def _packed(files: Iterable[Path], root: Path) -> str:
    """Without dates, so that the same files give the same text."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for path in sorted(files):
            entry = zipfile.ZipInfo(path.relative_to(root).as_posix())
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return base64.b64encode(content.getvalue()).decode()
