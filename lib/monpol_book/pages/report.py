"""A report on one's own data, for a reader who has no Jupyter."""

from collections.abc import Mapping

from nbformat import NotebookNode

from monpol_book.executing.jobs import Job
from monpol_book.pages.rendering import as_html, document, table_links


def report_page(job: Job, notebook: NotebookNode, tables: Mapping[str, str]) -> str:
    stem = job.notebook.path.stem
    return document(job.notebook.title, as_html(notebook, stem) + table_links(stem, tables))
