"""Building the website.

The notebooks are executed first. They and the other pages are then laid out under
`_build/source`, which Jupyter Book turns into HTML without executing anything.
"""

import json
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from monpol._files import check_writable
from monpol_book.course import syllabus
from monpol_book.executing.execution import HERE, Workers, execute
from monpol_book.executing.jobs import Job, job_for
from monpol_book.executing.sweeps import Sweep
from monpol_book.handouts import assignments
from monpol_book.handouts.plain import citations
from monpol_book.handouts.standalone import standalone
from monpol_book.pages.scripts import chart_script
from monpol_book.processes import python_running
from monpol_book.project import Project
from monpol_book.quotes import filled_in_from
from monpol_book.scoring.scorecard import note_latest
from monpol_book.site import licences
from monpol_book.site.notebook_page import CHART_SCRIPT, as_page, has_charts, offered
from monpol_book.site.pages import fragments
from monpol_book.slides import decks

_STATIC = Path("book", "static")  # Sphinx copies it to `_static` as it is.


class BuildFailed(RuntimeError):
    pass


def build(
    project: Project, profile: str, dataset: str, workers: Workers = HERE, repository: str = ""
) -> Path:
    """Execute what changed, assemble the site, and return its front page."""
    if repository and not re.fullmatch(r"[\w-]+/[\w.-]+", repository, re.ASCII):
        raise ValueError(f"The repository must be given as OWNER/NAME, not as {repository!r}.")
    syllabus.weeks(project)  # So that a mistake in it shows before the work.
    settings, executed = {"profile": profile, "dataset": dataset}, project.build / "executed"
    jobs = [
        job_for(page, settings, executed / profile / page.path.parent.relative_to(project.root))
        for page in project.pages()
    ]
    check_writable(project.build)
    execute(_by_turns(jobs), reuse=True, workers=workers)

    quoted = {job.notebook.name: job.results().quoted for job in jobs}
    files = {path.relative_to(project.root): path.read_bytes() for path in _as_written(project)}
    for page in [path.relative_to(project.root) for path in project.contents()]:
        if b"{{ " in files.get(page, b""):
            files[page] = filled_in_from(files[page].decode(), quoted, page.as_posix()).encode()
    if any(has_charts(job.executed()) for job in jobs):
        files[_STATIC / CHART_SCRIPT] = chart_script().encode()
    files[_STATIC / licences.FILE] = licences.licences().encode()
    for job in jobs:
        note_latest(project, job)
    files |= {path: text.encode() for path, text in _notebooks(project, jobs, quoted, repository)}
    files |= {_STATIC / path: text.encode() for path, text in _sweep_tables(project)}
    for name, text in fragments(project, jobs).items():
        files[Path("generated", name)] = text.encode()
    slides = decks.slide_files(project, jobs)  # A mistake in one shows before Sphinx's work.
    _lay_out(files, project.build / "source")
    _render(project)
    _lay_out(slides, project.build / "html" / decks.FOLDER)
    return project.build / "html" / "index.html"


def _notebooks(
    project: Project, jobs: list[Job], quoted: dict[str, dict[str, str]], repository: str
) -> Iterator[tuple[Path, str]]:
    """Each one's page, and its download. Those of labs and problem sets have no solutions."""
    names, numbers = citations(project), syllabus.exercises(project)
    executed = {job.notebook: job for job in jobs}
    for notebook in [*executed, *project.assignments()]:
        path = notebook.path.relative_to(project.root).with_suffix(".ipynb")
        job = executed.get(notebook)
        content = as_page(job, path) if job else assignments.for_students(notebook)
        yield path, json.dumps(offered(content, path, repository), indent=1)
        download = standalone(
            notebook,
            names,
            solutions=bool(job),
            quoted=quoted.get(notebook.name),
            first_exercise=numbers[notebook.path].start,
            repository=repository,
        )
        yield _STATIC / path, download


def _by_turns(jobs: list[Job]) -> list[Job]:
    """Every chapter's first page, then its second: two of one chapter would compile the same."""
    folders = [job.notebook.path.parent for job in jobs]
    turns = sorted(range(len(jobs)), key=lambda k: folders[:k].count(folders[k]))
    return [jobs[k] for k in turns]


def _as_written(project: Project) -> list[Path]:
    pages = [*project.root.glob("book/**/*.*"), *project.root.glob("chapters/*/*.md")]
    wanted = [
        path for path in pages if path.is_file() and path.suffix not in (".py", ".pyc", ".ipynb")
    ]
    return [project.root / "_config.yml", project.root / "_toc.yml", *wanted]


def _sweep_tables(project: Project) -> Iterator[tuple[Path, str]]:
    """Those on record, as CSV and as LaTeX."""
    for file in project.root.glob("chapters/*/sweeps/*.yml"):
        if (path := file.parents[1] / "results" / f"sweep_{file.stem}.csv").is_file():
            name, sweep = path.relative_to(project.root), Sweep.read(file, project, {})
            texts = {
                key: str for key, value in sweep.notebook.defaults.items() if type(value) is str
            }
            yield name, path.read_text(encoding="utf-8")
            yield name.with_suffix(".tex"), sweep.latex(pd.read_csv(path, converters=texts))


def _lay_out(files: dict[Path, bytes], folder: Path) -> None:
    """Touch only what changed, since Sphinx goes by the files' dates."""
    for path in list(folder.rglob("*")):
        if path.is_file() and path.relative_to(folder) not in files:
            path.unlink()
    for name, content in files.items():
        path = folder / name
        if not path.is_file() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def _render(project: Project) -> None:
    command = [*python_running("from jupyter_book.cli.main import main; main()"), "build"]
    options = ["--path-output", ".", "--warningiserror", "--keep-going", "--quiet"]
    sphinx = subprocess.run(
        [*command, "_build/source", *options],
        cwd=project.root,
        capture_output=True,
        text=True,
        errors="replace",
    )
    if sphinx.returncode:
        # Or else the next build would skip the faulty page, and pass.
        shutil.rmtree(project.build / ".doctrees", ignore_errors=True)
        problems = sphinx.stderr.partition("Traceback")[0].strip() or sphinx.stderr
        raise BuildFailed(f"Jupyter Book could not build the site:\n{problems}")
