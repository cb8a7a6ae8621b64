"""Repeating on the terminal what a notebook warns of."""

import sys
from collections.abc import Iterable

from monpol.compendium.results import NOTE, Results
from monpol_book.project import Notebook

_MOST_WARNINGS = 10


def print_warnings(notebook: Notebook, runs: Iterable[Results]) -> None:
    """Those that the pages have, each once."""
    found = {text: kind for results in runs for text, kind in results.warnings.items()}
    lines = [
        f"{'Note' if kind == NOTE else 'Warning'} from {notebook.name}: {text}"
        for text, kind in found.items()
    ][:_MOST_WARNINGS]
    if len(found) > len(lines):
        lines.append(f"The notebooks have {len(found) - len(lines)} more warnings.")
    for line in lines:
        print(line, file=sys.stderr)
