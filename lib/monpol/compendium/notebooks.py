"""Reading a notebook's source, and the parameters that it declares."""

import ast
import threading
from copy import deepcopy
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from nbformat import NotebookNode

# In Python 3.11, `ast.parse` can fail when two threads are in it at once.
_PARSING = threading.Lock()


def read_notebook(path: Path) -> "NotebookNode":
    return deepcopy(_as_notebook(path.read_text(encoding="utf-8")))


def parameters_of(path: Path) -> dict[str, Any]:
    """The values in the cell tagged `parameters`."""
    cells = read_notebook(path).cells
    sources = [cell.source for cell in cells if "parameters" in cell.metadata.get("tags", [])]
    defaults = {}
    for statement in parse("\n".join(sources), path).body:
        match statement:
            case ast.Assign([ast.Name(name)], value) if isinstance(
                literal := _literal(value), int | float | str
            ):
                defaults[name] = literal
            case _:
                raise ValueError(
                    f"In the parameters of {path.parent.name}/{path.stem}, "
                    f"`{ast.unparse(statement)}` does not give one name a number, a string, "
                    "True or False."
                )
    return defaults


def parse(source: str, path: Path) -> ast.Module:
    try:
        with _PARSING:
            return ast.parse(source)
    except SyntaxError as error:
        raise ValueError(f"{path} is not valid Python: {error.msg}, in {error.text!r}") from None


@lru_cache(256)  # A build reads each notebook many times.
def _as_notebook(source: str) -> "NotebookNode":
    with _PARSING:
        import jupytext  # It is slow to import, and most running notebooks never need it.

        return jupytext.reads(source, fmt="py:percent")


def _literal(node: ast.expr) -> Any:
    try:
        return ast.literal_eval(node)
    except ValueError:
        return None
