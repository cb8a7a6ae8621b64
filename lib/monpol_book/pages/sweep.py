"""The page of a sweep: its table, and a chart of each result."""

import pandas as pd
from markupsafe import Markup

from monpol.compendium.charts import comparison_chart
from monpol.compendium.claims import as_text
from monpol.compendium.display import html_table, stars
from monpol.compendium.markup import macros
from monpol.compendium.results import as_csv
from monpol_book.executing.sweeps import Sweep
from monpol_book.pages.rendering import document, download, figure

_HTML = macros(__file__)
_MOST_DOTS, _MOST_ROWS = 100, 1000  # The CSV file has all.


def sweep_page(sweep: Sweep, table: pd.DataFrame) -> str:
    labels, results = (part[:_MOST_ROWS] for part in sweep.labels_and_results(table))
    numbers = results.infer_objects().select_dtypes(["number", "bool"]).astype(float)
    marks = stars(numbers) if {"ess_bulk", "r_hat"} <= {*numbers} else pd.Series("", table.index)
    if "error" in results:
        marks = marks.mask(results.error.notna(), " (failed)")
    names = _names(sweep, labels) + marks[:_MOST_ROWS]
    shown = results.map(lambda value: "" if pd.isna(value) else as_text(value))
    shared = table[[*sweep.notebook.defaults]].drop(columns=labels.columns, errors="ignore")
    body = _HTML.sweep(
        sweep.name,
        sweep.notebook.name,
        len(table),
        {name: one.iloc[0] for name, one in shared.items() if one.nunique() == 1},
        _chart(numbers.set_axis(names)[:_MOST_DOTS], len(table)),
        Markup(html_table(pd.concat([names.rename("cell"), shown], axis=1))),
        len(shown),
        " *" in {*marks},
        download(f"{sweep.name}.csv", "text/csv", as_csv(table).encode("utf-8-sig"), "CSV"),
        download(f"{sweep.name}.tex", "text/x-tex", sweep.latex(table).encode(), "LaTeX"),
    )
    return document(f"The sweep {sweep.name}", body)


def _names(sweep: Sweep, labels: pd.DataFrame) -> pd.Series:
    """Each cell by the parameters in which it departs from the notebook's defaults."""
    defaults = sweep.notebook.defaults

    def name(row: pd.Series) -> str:
        changed = [f"{key} = {value}" for key, value in row.items() if value != defaults.get(key)]
        return ", ".join(changed) or "the defaults"

    return pd.Series([name(row) for _, row in labels.iterrows()])


def _chart(values: pd.DataFrame, cells: int) -> Markup:
    """Results `NAME_lower` and `NAME_upper` are the ends of the interval of `NAME`."""
    values = values.dropna(axis="columns", how="all")
    if values.empty:
        return Markup()
    banded = [name for name in values if {f"{name}_lower", f"{name}_upper"} <= {*values}]
    lower, upper = (
        values[[f"{name}_{end}" for name in banded]].set_axis(banded, axis="columns")
        for end in ("lower", "upper")
    )
    ends = [f"{name}_{end}" for name in banded for end in ("lower", "upper")]
    others = [name for name in values if name not in banded + ends]
    which = "each cell" if cells == len(values) else f"the first {len(values)} cells"
    caption = f"The chosen result in {which}, with its interval if it has one."
    chart = comparison_chart(values[banded + others], lower=lower, upper=upper)
    return figure(chart, f"{caption} The dashed line marks the first cell.")
