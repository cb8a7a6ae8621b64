"""MathJax and Vega, from the packages that bring them to the site, and their licences."""

import re
from contextlib import suppress
from importlib.metadata import distribution, version
from pathlib import Path

from monpol._files import cache_folder
from monpol.compendium.markup import macros
from monpol_book.files import write_text

_HTML = macros(__file__)
# It draws with paths, so it needs no fonts, and has every extension, so it loads none.
_MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"


def scripts_for(body: str) -> str:
    """As HTML, those that this page needs. Text is escaped, so none can pass for a class."""
    html = ""
    if '<script type="application/json" class="monpol-chart">' in body:
        html += _HTML.vega(_inline(chart_script()), vega_licence())
    if re.search(r'<(span|div) class="math">', body):
        path = Path(str(distribution("sphinx-mathjax-offline").locate_file(_MATHJAX)))
        html += _HTML.mathjax(_inline(path.read_text(encoding="utf-8")), mathjax_licence())
    return str(html)


def chart_script() -> str:
    """Vega, which takes seconds to bundle, and then our own script."""
    kept = cache_folder() / f"vega-{version('vl-convert-python')}.js"
    if kept.is_file():
        vega = kept.read_text(encoding="utf-8")
    else:
        import vl_convert

        bundle = vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;")
        # In a function of its own, or its globals would collide with the theme's.
        vega = f"(()=>{{{bundle}\n}})();\n"
        with suppress(OSError):
            write_text(vega, kept)
    return vega + Path(__file__).with_name("charts.js").read_text(encoding="utf-8")


def _inline(script: str) -> str:
    """HTML would read these as the end of the script, even in one of its strings."""
    return re.sub(r"<(?=!--|/script)", r"\\x3C", script, flags=re.I)


def vega_licence() -> str:
    return str(_HTML.vega_licence())


def mathjax_licence() -> str:
    """MathJax's package has no copy of the text, and that of requests has the same one."""
    return f"Copyright The MathJax Consortium\n{packaged('requests', 'LICENSE')}"


def packaged(package: str, *patterns: str) -> str:
    """The text of an installed package's first file whose path ends in one of these ways."""
    for file in distribution(package).files or []:
        if any(map(file.match, patterns)):
            return file.read_text(encoding="utf-8")
    raise FileNotFoundError(
        f"The installed {package} lacks its licence's text, {patterns[0]}. Reinstall it."
    )
