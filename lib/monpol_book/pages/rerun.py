"""The page of a chapter, or of one of its notebooks, that was run again."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup
from nbformat import NotebookNode
from pybtex.database import parse_file
from pybtex.style.formatting.plain import Style

from monpol.compendium.claims import as_text, verdict
from monpol.compendium.markup import macros
from monpol.compendium.verdicts import footnotes
from monpol_book.executing.jobs import Job
from monpol_book.pages.comparison import compared_claims, compared_values
from monpol_book.pages.headline import headline_figures
from monpol_book.pages.prose import text_holds
from monpol_book.pages.rendering import as_html, document, shows_the_record, table_links
from monpol_book.project import Project

_HTML = macros(__file__)


def rerun_page(project: Project, jobs: Sequence[Job], notebooks: Sequence[NotebookNode]) -> str:
    """`notebooks` are the jobs', for reading."""
    chapter = jobs[0].notebook.path.parent
    title = project.titles().get(chapter.name, chapter.name)
    if len(jobs) == 1:  # Its own title follows.
        title = f"A rerun of {jobs[0].notebook.name}"
    results = [job.results() for job in jobs]
    changes = _changes(jobs)
    top = _HTML.top(
        title,
        changes,
        {job.notebook.path.stem: job.notebook.title for job in jobs},
        sorted({one.provenance.get("profile", "") for one in results} - {"paper", ""}),
        abridged=not all(map(text_holds, jobs)),
        other_data=any(one.provenance.get("dataset") in ("bundled", "folder") for one in results),
    )
    sections = [
        _HTML.section(
            stem := job.notebook.path.stem,
            as_html(notebook, stem, section=True) + table_links(stem, own.tables),
            own.provenance,
            shows_the_record(notebook) and not text_holds(job),
        )
        for job, notebook, own in zip(jobs, notebooks, results, strict=True)
    ]
    cited = {key for notebook in notebooks for key in notebook.metadata["monpol_cited"]}
    parts = [top, _comparison(jobs), *sections, _HTML.references(_references(project, cited))]
    settings = ", ".join(f"{name} = {value}" for name, (value, _) in changes.items())
    return document(f"{chapter.name}, rerun {settings}".strip(), Markup("\n").join(parts))


def _changes(jobs: Sequence[Job]) -> dict[str, tuple[Any, dict[str, list[str]]]]:
    """Each parameter's new value, and the notebooks that had each of its old ones."""
    changes: dict[str, tuple[Any, dict[str, list[str]]]] = {}
    for job in jobs:
        for name, value in job.changes.items():
            _, before = changes.setdefault(name, (value, {}))
            before.setdefault(str(job.notebook.defaults[name]), []).append(job.notebook.path.stem)
    return changes


def _comparison(jobs: Sequence[Job]) -> Markup:
    claims = compared_claims(jobs)
    tested = [one for one in claims if one.is_tested]
    tables = {name: text for job in jobs for name, text in job.results().tables.items()}
    figures = list(headline_figures(jobs[0].notebook.path.parent, tables))
    values = [] if claims else [row for job in jobs for row in compared_values(job)]
    if not (claims or figures or values):
        return Markup()
    notes = Markup(footnotes([row for one in tested for row in (one.book, one.run)]))
    return _HTML.comparison(claims, figures, values, notes, as_text, verdict)


def _references(project: Project, keys: set[str]) -> list[Markup]:
    works = [
        entry
        for path in (project.root.glob("book/*.bib") if keys else [])
        for key, entry in parse_file(path).entries.items()
        if key in keys
    ]
    return [Markup(one.text.render_as("html")) for one in Style().format_entries(works)]
