"""What a notebook puts on its page. Text is escaped, whoever wrote it."""

import io
import re
import warnings
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from IPython.display import HTML, Image, display
from matplotlib.axes import Axes

from monpol.analysis.convergence import LARGEST_R_HAT, ConvergenceWarning
from monpol.plots.style import house_style

_PLAIN = "tex2jax_ignore mathjax_ignore"


def show(axes: Axes | Sequence[Axes], caption: str, alt: str) -> None:
    """Put the figure of `axes` on the page. `alt` describes it to a reader who cannot see it."""
    figure = np.ravel(np.array(axes))[0].figure
    picture = io.BytesIO()
    with house_style():
        figure.savefig(picture, format="png", dpi=170, metadata={"Software": None})
    plt.close(figure)
    display(Image(picture.getvalue(), alt=alt))
    display(HTML(f'<p class="monpol-caption {_PLAIN}">{escape(caption)}</p>'))


def show_warnings_as_banners() -> None:
    """A doubt about the chains or the data belongs on the page, without the kernel's file names."""
    usual = warnings.showwarning

    def show_warning(message: Warning | str, category: type[Warning], *where: Any) -> None:
        if category is ConvergenceWarning:
            banner("These chains are in doubt", str(message), "warning")
        elif category is UserWarning:
            banner("Take care", str(message), "warning")
        else:
            usual(message, category, *where)

    warnings.showwarning = show_warning  # type: ignore[assignment]


def banner(title: str, text: str, kind: str = "note") -> None:
    heading = f'<p class="admonition-title">{escape(title)}</p>'
    display(HTML(f'<div class="admonition {kind} {_PLAIN}">{heading}<p>{escape(text)}</p></div>'))


def html_table(table: pd.DataFrame) -> str:
    """A table of text that wraps, with its verdicts marked for the style sheet."""
    html = table.to_html(index=False, border=0, classes="table", justify="left", na_rep="")
    for verdict in ("reproduced", "differs"):
        html = re.sub(rf"<td>({verdict}( \*)?</td>)", rf'<td class="monpol-{verdict}">\1', html)
    return f'<div class="monpol-table {_PLAIN}">{html.replace("dataframe ", "", 1)}</div>'


def named_by_change(cells: pd.DataFrame, wording: Mapping[str, str]) -> pd.DataFrame:
    """Name a sweep's rows by how they differ from the first, and star the unconverged.

    `wording` has a format for each parameter's value.
    """
    names = []
    for _, row in cells.iterrows():
        changed = [
            text.format(row[name]).replace("_", " ")
            for name, text in wording.items()
            if row[name] != cells[name].iloc[0]
        ]
        names.append((", ".join(changed) or "the paper's") + " *" * (row.r_hat > LARGEST_R_HAT))
    return cells.set_axis(names)
