"""What `monpol run CHAPTER --help` adds: the parameters, as the notebooks declare them."""

from collections.abc import Sequence

from monpol_book.project import Notebook


def parameter_help(notebooks: Sequence[Notebook]) -> str:
    """Notebooks that declare the same share a list."""
    alike: dict[str, list[str]] = {}
    for notebook in notebooks:
        if not notebook.only_shows_the_record or len(notebooks) == 1:
            lines = "".join(f"  {line}\n" for line in _declared(notebook))
            alike.setdefault(lines or "  none\n", []).append(notebook.name)
    return "\n".join(f"Parameters of {', '.join(own)}:\n{lines}" for lines, own in alike.items())


def _declared(notebook: Notebook) -> list[str]:
    """From the source, since only that has the comments."""
    cells = [
        cell for cell in notebook.read().cells if "parameters" in cell.metadata.get("tags", [])
    ]
    return [line for cell in cells for line in cell.source.splitlines() if line.strip()]
