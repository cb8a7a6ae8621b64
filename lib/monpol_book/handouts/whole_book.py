"""Handouts that are laid out as the book is."""

from pathlib import Path

import nbformat

from monpol_book.files import write_text
from monpol_book.handouts.plain import citations, plain
from monpol_book.handouts.quoting import quoted_by
from monpol_book.handouts.starter import copy_files, refuse_unless_empty
from monpol_book.project import Project


def write_handouts(project: Project, folder: Path) -> int:
    """Write each notebook without its solutions, beside what it needs to run."""
    refuse_unless_empty(folder)
    of_chapters = [one for name in project.chapters() for one in project.notebooks(name)]
    pages, names = list(dict.fromkeys(project.pages() + of_chapters)), citations(project)
    quoted = quoted_by(pages)
    notebooks = {
        page.path: nbformat.writes(plain(page, names, solutions=False, quoted=quoted.get(page)))
        for page in pages
    }
    for path, text in notebooks.items():
        write_text(text, folder / path.relative_to(project.root).with_suffix(".ipynb"))
    modules = {
        path for page in pages for path in [*page.sources(), *page.own_tables()]
    } - notebooks.keys()
    tables = [
        *project.root.glob("chapters/*/claims.yml"),
        *project.root.glob("chapters/*/results/*"),
    ]
    copy_files([*modules, *tables], project.root, folder)
    return len(notebooks)
