"""A Sphinx extension that lets autodoc read our docstrings, which are Markdown."""

import re
from typing import Any

from docutils import nodes
from docutils.utils import new_document
from myst_parser.parsers.sphinx_ import MystParser
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata

_EXAMPLE = re.compile(r"^>>> .*(\n.+)*", re.M)  # Markdown would take it for a quotation.


class Markdown(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        text = _EXAMPLE.sub("```pycon\n\\g<0>\n```", "\n".join(self.content))
        document = new_document(self.get_source_info()[0], self.state.document.settings)
        MystParser().parse(text, document)
        return document.children


def _as_markdown(*event: Any) -> None:
    """The last of autodoc's arguments is the docstring's lines, to be changed in place."""
    if lines := event[-1]:
        lines[:] = [".. markdown::", "", *(f"   {line}" for line in lines), ""]


def setup(app: Sphinx) -> ExtensionMetadata:
    app.setup_extension("sphinx.ext.autodoc")
    app.add_directive("markdown", Markdown)
    app.connect("autodoc-process-docstring", _as_markdown)
    return {"parallel_read_safe": True}
