"""A sweep's table for a paper."""

import pandas as pd

_RESULTS_ACROSS = 6
# pandas leaves these. The first three would be read as part of the end of the row above.
_ESCAPES = str.maketrans(
    {sign: "{" + sign + "}" for sign in "[]*"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "\n": " ", "\r": " "}
)


def as_latex(labels: pd.DataFrame, results: pd.DataFrame) -> str:
    """A few columns of `results` to a table, each beside the `labels` that tell the rows apart."""
    firsts = range(0, max(results.shape[1], 1), _RESULTS_ACROSS)
    tables = [_table(labels, results.iloc[:, first : first + _RESULTS_ACROSS]) for first in firsts]
    return "% These tables need \\usepackage{booktabs, longtable}.\n" + "\n".join(tables)


def _table(labels: pd.DataFrame, results: pd.DataFrame) -> str:
    table = labels.astype(str).join(results)
    style = table.style.hide().format(_cell, na_rep="", escape="latex")
    style.format_index(_cell, axis="columns", escape="latex")
    columns = "l" * labels.shape[1] + "r" * results.shape[1]
    with pd.option_context("styler.render.max_elements", table.size + 1):  # Or it cuts rows.
        return style.to_latex(column_format=columns, environment="longtable", hrules=True)


def _cell(value: object) -> str:
    if isinstance(value, float):
        digits, _, power = format(value, ".4g" if abs(value) < 1000 else ".1f").partition("e")
        return rf"${digits} \times 10^{{{int(power)}}}$" if power else f"${digits}$"
    return str(value).translate(_ESCAPES)
