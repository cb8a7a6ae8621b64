"""An executed notebook as one page without its code, for a reader who has no Jupyter."""

import sys
from collections.abc import Iterable
from html import escape
from pathlib import Path

import nbformat

from monpol.compendium.results import NOTE, Results
from monpol_book.executing.jobs import Job
from monpol_book.files import write_text
from monpol_book.project import Notebook

_MOST_WARNINGS = 10
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
img { max-width: 100% }
pre { white-space: pre-wrap }
table { border-collapse: collapse; border: 0; margin: 1em 0 }
td, th { border: 0; border-bottom: 1px solid #ddd; padding: 0.2em 0.7em; text-align: right }
.admonition { border-left: 4px solid #E69F00; background: #fff8e8; padding: 1px 1em }
.admonition-title { font-weight: bold }
.monpol-caption { color: #555; font-size: 0.9em }
.anchor-link { display: none }
"""


def write_report(job: Job) -> Path:
    from nbconvert import HTMLExporter

    notebook = nbformat.read(job.output, as_version=4)
    notebook.cells = [one for one in notebook.cells if "not-in-report" not in one.metadata["tags"]]
    exporter = HTMLExporter(template_name="basic", exclude_input=True, exclude_output_prompt=True)
    body, _ = exporter.from_notebook_node(notebook)
    title = escape(job.notebook.name)
    head = f'<meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style>'
    page = f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>{body}</body></html>\n'
    write_text(page, path := job.output.with_suffix(".html"))
    return path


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
