"""The `monpol` command. Each subcommand imports what it needs, so that `--help` is quick."""

import io
import json
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import click
from rich.console import Console
from rich.table import Table

from monpol_book.processes import skip_needless_work

Pairs = Sequence[tuple[str, str]]

_BOOK_TOOLS = {
    "IPython",
    "filelock",
    "jupyter_client",
    "jupytext",
    "mdit_py_plugins",
    "nbformat",
    "papermill",
    "pybtex",
    "sphinx_revealjs",
}
_EXTRAS = dict.fromkeys(_BOOK_TOOLS, "book") | {
    "dask": "cluster",
    "distributed": "cluster",
}

_parameters = click.option(
    "-p",
    "--parameter",
    "parameters",
    nargs=2,
    multiple=True,
    metavar="NAME VALUE",
    help="Set a parameter of the notebook. May be repeated.",
)
_output = click.option(
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write to, instead of one under _build.",
)
_jobs = click.option(
    "--jobs", type=click.IntRange(1), help="Notebooks at a time. Default: one per core."
)
_scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on the cluster of this Dask scheduler."
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        """An expected failure is one message, without a traceback."""
        try:
            return super().invoke(ctx)
        except (click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except (ValueError, OSError, RuntimeError) as error:
            raise click.ClickException(str(error)) from error
        except ModuleNotFoundError as error:
            if error.name not in _EXTRAS:
                raise
            raise click.ClickException(
                f"This needs {error.name}. Install monpol with its [{_EXTRAS[error.name]}] extra."
            ) from error


@click.group(cls=_Commands)
@click.version_option(package_name="monpol")
def main() -> None:
    """Build, rerun and score Monetary Policy in a Time-Varying World."""
    skip_needless_work()
    if isinstance(sys.stdout, io.TextIOWrapper):  # On Windows, a pipe lacks most letters.
        sys.stdout.reconfigure(errors="backslashreplace")


@main.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def init(folder: Path) -> None:
    """Copy the book into a new folder, to build it and to work on it."""
    from monpol_book.handouts import starter

    starter.copy_book(folder)
    click.echo(f"The book is in {folder}. Go there, and run `monpol build`.")


@main.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--by-week", is_flag=True, help="Write the course: lectures, labs and problem sets.")
@click.option("--solutions", is_flag=True, help="With --by-week, write the teacher's copy.")
def handouts(folder: Path, by_week: bool, solutions: bool) -> None:
    """Write the notebooks into a new folder for students, as .ipynb files without solutions."""
    from monpol_book import project
    from monpol_book.course import weekly
    from monpol_book.handouts import whole_book

    book = project.Project.find(or_installed=True)
    if by_week:
        weeks = weekly.write_weeks(book, folder, solutions)
        click.echo(f"The handouts of {weeks} weeks are in {folder}. Its README.md lists them.")
    elif solutions:
        raise click.UsageError("--solutions goes with --by-week.")
    else:
        written = whole_book.write_handouts(book, folder)
        click.echo(f"{written} notebooks are in {folder}, beside the helpers that they import.")
        click.echo("For the course, with its labs and problem sets, add --by-week.")


@main.command()
@click.argument("name", metavar="SET")
@click.argument("folder", metavar="DIR", type=click.Path(True, file_okay=False, path_type=Path))
@click.option(
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The CSV file to write. Default: SET_marks.csv.",
)
@click.option(
    "--timeout",
    type=click.IntRange(1),
    expose_value=False,
    help="Has no effect, since no submission is run.",
)
def mark(name: str, folder: Path, output: Path | None) -> None:
    """Mark the submissions of a problem set, such as problems_1, that are in a folder.

    It reads the answers that each notebook stores, and runs no student's code. The answer key is
    in your clone of the repository, so run it there.
    """
    from monpol_book import project
    from monpol_book.course import marking

    output = output or Path(f"{name}_marks.csv")
    path, pages = marking.mark(project.Project.find(or_installed=True), name, folder, output)
    click.echo(f"A page of feedback for each file is in {pages}")
    click.echo(f"The marks are in {path}")


@main.command()
@click.option("--profile", default="quick", help="smoke, quick (the default) or paper.")
@click.option("--dataset", default="auto", help="auto (the default), paper, bundled, or a folder.")
@_jobs
@click.option(
    "--repository",
    metavar="OWNER/NAME",
    default="",
    help="The repository on GitHub that the site is published from. Pages then offer Colab.",
)
def build(profile: str, dataset: str, jobs: int | None, repository: str) -> None:
    """Execute the notebooks that changed, and assemble the site."""
    from monpol_book import project
    from monpol_book.executing import execution
    from monpol_book.site import building

    book, workers = project.Project.find(), execution.Workers(jobs)
    page = building.build(book, profile, dataset, workers, repository)
    click.echo(f"The book is at {page}")


def _help_with_parameters(context: click.Context, _: click.Parameter, asked: bool) -> None:
    """Unlike click's own option it is not eager, and so it knows the target."""
    if not asked:
        return
    click.echo(context.get_help())
    if target := context.params.get("target"):
        from monpol_book import parameter_help, project

        notebooks = project.Project.find(or_installed=True).notebooks(target)
        click.echo("\n" + parameter_help.parameter_help(notebooks), nl=False)
    context.exit()


@main.command(add_help_option=False)
@click.argument("target", metavar="CHAPTER[/NOTEBOOK]", required=False, is_eager=True)
@_parameters
@_output
@click.option(
    "--help",
    is_flag=True,
    expose_value=False,
    callback=_help_with_parameters,
    help="Show this message, and the parameters of the chapter or notebook if you name one.",
)
def run(target: str | None, parameters: Pairs, output: Path | None) -> None:
    """Execute a chapter's notebooks, or one of them, and make a page of the results."""
    if target is None:
        raise click.UsageError("Name a chapter, as in `monpol run proxy_var`.")
    from monpol_book import project, rerunning

    book = project.Project.find(or_installed=True)
    paths = rerunning.run_chapter(book, target, _by_name(parameters), output)
    click.echo(f"In {paths[0].parent} are {', '.join(path.name for path in paths)}")
    for page in (path for path in paths if path.suffix == ".html"):
        click.echo(f"The page is at {page}")


@main.command()
@click.argument(
    "files", nargs=-1, required=True, type=click.Path(True, dir_okay=False, path_type=Path)
)
@_jobs
@_scheduler
@_parameters
@_output
def sweep(
    files: Sequence[Path],
    jobs: int | None,
    scheduler: str | None,
    parameters: Pairs,
    output: Path | None,
) -> None:
    """Execute a notebook over a grid of parameters, and make a page of the results."""
    from monpol_book import project, sweeping
    from monpol_book.executing import execution

    book = project.Project.find(or_installed=True)
    sweeping.run_sweeps(
        book, files, _by_name(parameters), output, execution.Workers(jobs, scheduler)
    )


@main.command()
@click.argument("chapters", metavar="[CHAPTER]...", nargs=-1)
@click.option("--keep-sweeps", is_flag=True, help="Leave the sweeps' tables as they are.")
@_jobs
@_scheduler
def record(
    chapters: Sequence[str], keep_sweeps: bool, jobs: int | None, scheduler: str | None
) -> None:
    """Run chapters and their sweeps at full length, and store the results.

    By default it runs all chapters, which takes hours. If it is stopped, the same command resumes.
    """
    from monpol_book import project
    from monpol_book.executing import execution
    from monpol_book.scoring import record

    record.record(project.Project.find(), chapters, keep_sweeps, execution.Workers(jobs, scheduler))


@main.command()
@click.option("--json", "as_json", is_flag=True, help="Print a list of objects instead.")
def scorecard(as_json: bool) -> None:
    """Print each claim's verdict: the latest run's, or else that of the stored results."""
    from monpol.compendium import claims
    from monpol_book import project
    from monpol_book.scoring import scorecard

    rows = scorecard.scorecard(project.Project.find(or_installed=True))
    if as_json:
        click.echo(json.dumps(rows, indent=2))
        return
    columns = ["chapter", "id", "rule", "ours", "verdict", "dataset", "profile"]
    starred = [row | {"verdict": claims.verdict(row)} for row in rows]
    _print_table(columns, ([claims.as_text(row[name]) for name in columns] for row in starred))
    click.echo(f"In all: {scorecard.tally(rows)}.")
    click.echo(f"Reproduced: {scorecard.by_kind(rows) or 'no claims'}.")


@main.group()
def data() -> None:
    """The papers' downloads, and new vintages of the bundled series."""


@data.command()
def status() -> None:
    """Say which files are on this machine, and where. It downloads nothing."""
    from monpol.data.downloads import registry

    rows = [[file.name, file.chapter, file.status()] for file in registry().values()]
    _print_table(["file", "chapter", "where"], rows)


@data.command()
def fetch() -> None:
    """Download the files that are missing."""
    from monpol.data.downloads import DataUnavailable, fetch_all, registry

    failures = fetch_all(registry().values())
    for file in registry().values():
        if path := file.find():
            click.echo(f"{file.name} is at {path}")
    if failures:
        raise DataUnavailable("\n".join(failures))


@data.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
def update(folder: Path) -> None:
    """Write today's vintage of the bundled series, from FRED, for use as a `dataset`.

    It needs your own key to FRED's API, in the environment variable FRED_API_KEY.
    """
    from monpol.data import fred, fred_api

    click.echo(fred_api.NOTICE)
    own, notes = fred.update(folder)
    for note in notes:
        click.echo(note)
    click.echo(f"Today's vintage is in {own}")


def _by_name(parameters: Pairs) -> dict[str, str]:
    given = dict(parameters)
    for name in dict.fromkeys(name for name, value in parameters if value != given[name]):
        click.echo(f"Warning: -p {name} is given twice, and the last counts.", err=True)
    return given


def _print_table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    table = Table(*columns, box=None, pad_edge=False)
    for row in rows:
        table.add_row(*row)
    Console(markup=False, emoji=False, highlight=False, width=10_000).print(table)
