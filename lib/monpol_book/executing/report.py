"""An executed notebook as one page without its code, for a reader who has no Jupyter."""

import sys
from collections.abc import Iterable

import nbformat

from monpol.compendium.markup import macros
from monpol.compendium.results import NOTE, Results
from monpol_book.executing.jobs import Job
from monpol_book.project import Notebook

_HTML = macros(__file__)
_MOST_WARNINGS = 10


def report_page(job: Job) -> str:
    from nbconvert import HTMLExporter

    notebook = nbformat.read(job.output, as_version=4)
    notebook.cells = [
        one for one in notebook.cells if "not-in-report" not in one.metadata.get("tags", [])
    ]
    exporter = HTMLExporter(template_name="basic", exclude_input=True, exclude_output_prompt=True)
    body, _ = exporter.from_notebook_node(notebook)
    return str(_HTML.page(job.notebook.name, body))


def print_warnings(notebook: Notebook, runs: Iterable[Results]) -> None:
    """Those that the pages have, each once."""
    found = {text: kind for results in runs for text, kind in results.warnings.items()}
    lines = [
        f"{'Note' if kind == NOTE else 'Warning'} from {notebook.name}: {text}"
        for text, kind in found.items()
    ][:_MOST_WARNINGS]
    if len(found) > len(lines):
        lines.append(f"The notebooks have {len(found) - len(lines)} more warnings.")
    if "ConvergenceWarning" in found.values() and "longer" in notebook.defaults:
        lines.append("For chains that are four times as long, add -p longer 4.")
    for line in lines:
        print(line, file=sys.stderr)
