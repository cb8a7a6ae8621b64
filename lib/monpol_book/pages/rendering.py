"""A notebook's text and outputs as HTML, without its code, and the file around them."""

import base64
import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2.utils import htmlsafe_json_dumps
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode

from monpol.compendium.charts import with_a_still
from monpol.compendium.claims import exhibit_anchor
from monpol.compendium.markup import macros
from monpol.compendium.results import CHART_TYPE, PDF_TYPE, Results
from monpol_book.pages.prose import OFF_THE_PAGE, is_visible, tags
from monpol_book.pages.scripts import scripts_for

if TYPE_CHECKING:
    from altair import ConcatChart

_HTML = macros(__file__)
_TO_THE_SITE = re.compile(r'<a href="\.\./[^"]*"')


def document(title: str, body: str) -> str:
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    return str(_HTML.document(title, style, body, scripts_for(body)))


def as_html(notebook: NotebookNode, stem: str, *, section: bool = False) -> Markup:
    """`stem` names its anchors and downloads. As a `section`, its headings are a level lower."""
    pdfs, parts = iter(figures(notebook).items()), []
    for cell in _on_the_page(notebook):
        if name := cell.metadata.get("exhibit"):
            parts.append(_HTML.anchor(anchor(stem, name)))
        if cell.cell_type == "markdown":
            parts.append(from_markdown(cell.source, section))
        for output in filter(is_visible, cell.get("outputs", [])):
            parts.append(_output(output, stem))
            if PDF_TYPE in output.get("metadata", {}):
                ending, content = next(pdfs)
                parts.append(_HTML.offer(download(stem + ending, PDF_TYPE, content, "PDF")))
    return Markup("\n").join(parts)


def anchor(stem: str, exhibit: str) -> str:
    return f"{stem}-{exhibit_anchor(exhibit)}"


def figures(notebook: NotebookNode) -> dict[str, bytes]:
    """Those that it has as PDF, by the ending of a file's name."""
    outputs = (one for cell in _on_the_page(notebook) for one in cell.get("outputs", []))
    found = filter(None, (output.get("metadata", {}).get(PDF_TYPE) for output in outputs))
    return {f"_figure_{k}.pdf": base64.b64decode(one) for k, one in enumerate(found, 1)}


def shows_the_record(notebook: NotebookNode) -> bool:
    return bool(Results.of({"cells": _on_the_page(notebook)}).record_read)


def without_pdfs(notebook: NotebookNode) -> NotebookNode:
    notebook = deepcopy(notebook)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("metadata", {}).pop(PDF_TYPE, None)
    return notebook


def download(name: str, kind: str, content: bytes, text: str) -> Markup:
    """A link that holds its file, so that it still works in a page that was mailed alone."""
    return _HTML.download(name, kind, base64.b64encode(content).decode(), text)


def table_links(stem: str, tables: Mapping[str, str]) -> Markup:
    """Excel needs the byte-order mark to read names that are not English."""
    links = [
        download(f"{stem}_{name}.csv", "text/csv", text.encode("utf-8-sig"), name.replace("_", " "))
        for name, text in tables.items()
    ]
    return _HTML.tables(links)


def figure(chart: "ConcatChart", caption: str) -> Markup:
    return _picture(with_a_still(chart), caption) + _HTML.caption(caption)


def _on_the_page(notebook: NotebookNode) -> Iterator[NotebookNode]:
    return (cell for cell in notebook.cells if OFF_THE_PAGE not in tags(cell))


def _output(output: NotebookNode, stem: str) -> Markup:
    data = output.get("data", {})
    if "image/png" in data:
        return _picture(data, output.metadata.get("image/png", {}).get("alt", ""))
    if html := data.get("text/html"):  # `display` and pandas have escaped its text.
        html = html.replace(f'<a href="#{exhibit_anchor("")}', f'<a href="#{anchor(stem, "")}')
        return _HTML.wide(_TO_THE_SITE.sub("<a", html))
    if text := data.get("text/markdown"):
        return from_markdown(text)
    return _HTML.printed(output.get("text") or data["text/plain"])


def _picture(data: Mapping[str, Any], alt: str) -> Markup:
    chart = CHART_TYPE in data and htmlsafe_json_dumps(data[CHART_TYPE], separators=(",", ":"))
    return _HTML.picture(data["image/png"].strip(), alt, chart)


def from_markdown(source: str, section: bool = False) -> Markup:
    tokens = _markdown().parse(source)
    for token in tokens:
        if section and token.type.startswith("heading_"):
            token.tag = f"h{min(int(token.tag[1]) + 1, 6)}"
    return Markup(_markdown().renderer.render(tokens, _markdown().options, {}))


@cache
def _markdown() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").use(dollarmath_plugin)
    parser.add_render_rule("math_inline", lambda _, tokens, k, *__: _formula(tokens[k].content))
    parser.add_render_rule("math_block", lambda _, tokens, k, *__: _equation(tokens[k].content))
    return parser


def _formula(tex: str) -> str:
    return str(_HTML.formula(tex))


def _equation(tex: str) -> str:
    return str(_HTML.equation(tex))
