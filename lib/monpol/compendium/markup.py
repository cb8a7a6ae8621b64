"""HTML comes from Jinja macros, which escape all text that is not marked as safe."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined

_JINJA = Environment(
    autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
)
# The classes that keep MathJax from reading dollar signs as formulas.
_JINJA.globals["PLAIN"] = "tex2jax_ignore mathjax_ignore"


@cache
def macros(module: str) -> Any:
    """Those of the `.jinja` file that has a module's name. Give the module's `__file__`."""
    source = Path(module).with_suffix(".jinja").read_text(encoding="utf-8")
    return _JINJA.from_string(source).module
