"""Building the website.

The notebooks are executed first. They and the other pages are then laid out under
`_build/source`, which Jupyter Book turns into HTML without executing anything.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from monpol.compendium.chapters import job_for
from monpol.compendium.execution import execute
from monpol.compendium.pages import fragments
from monpol.compendium.project import Project
from monpol.compendium.results import MIME_TYPE
from monpol.compendium.scorecard import note_latest


class BuildFailed(RuntimeError):
    pass


def build(project: Project, profile: str, dataset: str) -> Path:
    """Execute what changed, assemble the site, and return its front page."""
    settings, executed = {"profile": profile, "dataset": dataset}, project.build / "executed"
    jobs = [
        job_for(page, settings, executed / profile / page.path.parent.relative_to(project.root))
        for page in project.pages()
    ]
    execute(jobs, reuse=True)

    files = {path.relative_to(project.root): path.read_bytes() for path in _as_written(project)}
    for job in jobs:
        note_latest(project, job)
        page = job.notebook.path.relative_to(project.root).with_suffix(".ipynb")
        files[page] = json.dumps(_for_the_site(job.executed()), indent=1).encode()
    for name, html in fragments(
        project, {job.notebook.name: job.results() for job in jobs}
    ).items():
        files[Path("generated", name)] = html.encode()
    _lay_out(files, project.build / "source")
    _render(project)
    return project.build / "html" / "index.html"


def _as_written(project: Project) -> list[Path]:
    pages = [*project.root.glob("book/**/*.*"), *project.root.glob("chapters/*/*.md")]
    wanted = [
        path for path in pages if path.is_file() and path.suffix not in (".py", ".pyc", ".ipynb")
    ]
    return [project.root / "_config.yml", project.root / "_toc.yml", *wanted]


def _for_the_site(notebook: dict[str, Any]) -> dict[str, Any]:
    """Without the reported results, and with the alt text where MyST looks for it."""
    for cell in notebook["cells"]:
        if "outputs" not in cell:
            continue
        cell["outputs"] = [one for one in cell["outputs"] if MIME_TYPE not in one.get("data", {})]
        for output in cell["outputs"]:
            if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
                cell["metadata"]["mystnb"] = {"image": {"alt": alt}}
    return notebook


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
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    options = ["--path-output", ".", "--warningiserror", "--keep-going", "--quiet"]
    sphinx = subprocess.run(
        [*command, "_build/source", *options], cwd=project.root, capture_output=True, text=True
    )
    if sphinx.returncode:
        # Or else the next build would skip the faulty page, and pass.
        shutil.rmtree(project.build / ".doctrees", ignore_errors=True)
        problems = sphinx.stderr.partition("Traceback")[0].strip() or sphinx.stderr
        raise BuildFailed(f"Jupyter Book could not build the site:\n{problems}")
