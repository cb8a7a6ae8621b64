"""A report's headings, sentences and tables. All of it is text, whatever a column is called."""

from html import escape

import pandas as pd
from IPython.display import HTML, display

from monpol.compendium import html_table

_NO_MATHEMATICS = 'class="tex2jax_ignore mathjax_ignore"'


def section(title: str, text: str = "") -> None:
    display(HTML(f"<h2 {_NO_MATHEMATICS}>{escape(title)}</h2>"))
    if text:
        say(text)


def say(text: str, lead: str = "") -> None:
    """The `lead` comes first, in bold."""
    bold = f"<strong>{escape(lead)}</strong> " if lead else ""
    display(HTML(f"<p {_NO_MATHEMATICS}>{bold}{escape(text)}</p>"))


def table(rows: pd.DataFrame) -> None:
    """With its index."""
    display(HTML(html_table(rows.reset_index(allow_duplicates=True))))
